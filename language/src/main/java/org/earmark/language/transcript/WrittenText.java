package org.earmark.language.transcript;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The spoken words of a caption file or a plain transcript. This is the one reader of both, so that
 * indexing and alignment agree on what is speech.
 *
 * @param lines the speech on each line of the file, which is empty for a line that has none
 * @param cues the cues that have speech and valid times, in the file's order. Empty for plain text
 * @param problems for each cue that is not among them although it should be, its line and its fault
 */
public record WrittenText(List<String> lines, List<Cue> cues, List<String> problems) {
  /** A caption, as plain text on one line. */
  public record Cue(double startSeconds, double endSeconds, String text) {}

  /** Reads WebVTT, SRT, SBV or plain text, and tells them apart by their content. */
  public static WrittenText parse(String text) {
    List<String> raw = text.replace("\uFEFF", "").lines().toList();
    if (!CueParser.isCaptions(raw)) {
      List<String> lines = new ArrayList<>(raw.stream().map(Markup::plain).toList());
      BitSet stamps = TimeStamps.remove(lines);
      keepSpeech(lines, stamps);
      return new WrittenText(lines, List.of(), List.of());
    }
    var parser = new CueParser(raw);
    List<String> lines = new ArrayList<>(Collections.nCopies(raw.size(), ""));
    var timings = new BitSet();
    for (CueParser.Block block : parser.blocks()) {
      timings.set(block.timingLine());
      block.textLines().forEach(n -> lines.set(n, Markup.plain(raw.get(n))));
    }
    keepSpeech(lines, timings);
    RollingCaptions.removeRepeats(parser.blocks(), lines);
    List<Cue> cues = new ArrayList<>();
    for (CueParser.Block block : parser.blocks()) {
      String said =
          block.textLines().stream()
              .map(lines::get)
              .filter(line -> !line.isEmpty())
              .collect(Collectors.joining(" "));
      if (block.isTimed() && !said.isEmpty()) {
        cues.add(new Cue(block.startSeconds(), block.endSeconds(), said));
      }
    }
    return new WrittenText(lines, cues, parser.problems());
  }

  /** The speech in one segment of a recogniser's output, without notes such as [BLANK_AUDIO]. */
  public static String withoutNotes(String segment) {
    List<String> lines = new ArrayList<>(List.of(Markup.plain(segment.replaceAll("\\v", " "))));
    Notes.remove(lines);
    return lines.get(0);
  }

  /** All the speech, without its times. */
  public String speech() {
    return String.join("\n", lines);
  }

  private static void keepSpeech(List<String> lines, BitSet stamps) {
    Notes.remove(lines);
    SpeakerLabels.remove(lines, stamps);
  }
}
