package org.earmark.search.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A sequence as a CMX 3600 edit decision list. */
public final class EdlWriter {
  private static final int MAX_TITLE = 70;
  private static final int MAX_COMMENT = 200;

  private EdlWriter() {}

  public static String of(Sequence sequence) {
    FrameRate rate = sequence.rate();
    List<String> lines =
        new ArrayList<>(
            List.of("TITLE: " + shortened(sequence.name(), MAX_TITLE), "FCM: NON-DROP FRAME"));
    for (int n = 0; n < sequence.cuts().size(); n++) {
      Sequence.Cut cut = sequence.cuts().get(n);
      lines.add("");
      // The reel AX stands for a source that is no tape. Editors then find the file by the clip's
      // name.
      lines.add(
          String.format(
              Locale.ROOT,
              "%03d  AX       %-5s C        %s %s %s %s",
              n + 1,
              tracks(cut),
              rate.timecode(cut.sourceIn()),
              rate.timecode(cut.sourceIn() + cut.frames()),
              rate.timecode(cut.recordIn()),
              rate.timecode(cut.recordIn() + cut.frames())));
      lines.add("* FROM CLIP NAME: " + Quotations.oneLine(cut.fileName()));
      lines.add("* FROM CLIP: " + Quotations.oneLine(cut.recording().path().toString()));
      Stream.of(cut.citation().item().text(), cut.citation().item().note())
          .map(text -> shortened(text, MAX_COMMENT))
          .filter(text -> !text.isEmpty())
          .forEach(text -> lines.add("* COMMENT: " + text));
    }
    return String.join("\r\n", lines) + "\r\n";
  }

  /** B is video with the first sound track, and AA the first two sound tracks. */
  private static String tracks(Sequence.Cut cut) {
    if (cut.recording().channels() > 1) {
      return cut.hasVideo() ? "AA/V" : "AA";
    }
    return cut.hasVideo() ? "B" : "A";
  }

  private static String shortened(String text, int characters) {
    String line = Quotations.oneLine(text);
    return line.codePointCount(0, line.length()) <= characters
        ? line
        : line.substring(0, line.offsetByCodePoints(0, characters - 3)) + "...";
  }
}
