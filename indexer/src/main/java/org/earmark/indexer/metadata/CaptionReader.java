package org.earmark.indexer.metadata;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.indexer.Captions;
import org.earmark.language.files.TextFiles;
import org.earmark.spotter.FrameSpan;

/** Finds and reads the WebVTT or SRT file beside a recording. */
public final class CaptionReader {
  private static final List<String> SUFFIXES = List.of(".vtt", ".srt", ".en.vtt", ".en.srt");

  private static final String TIME = "(?:(\\d{1,3}):)?(\\d{1,2}):(\\d{1,2})(?:[.,](\\d{1,3}))?";

  private static final Pattern TIMING = Pattern.compile(TIME + "\\h*-->\\h*" + TIME + "(\\h.*)?");

  private CaptionReader() {}

  /**
   * Finds a recording's caption file. For {@code talk.mp3} it tries {@code talk.vtt}, {@code
   * talk.en.srt}, {@code talk.mp3.srt} and so on.
   */
  public static Optional<Path> beside(Path recording) {
    return beside(recording, SUFFIXES);
  }

  /** The same for other suffixes. */
  public static Optional<Path> beside(Path recording, List<String> suffixes) {
    String name = recording.getFileName().toString();
    try {
      for (String stem : List.of(name.replaceFirst("\\.[^.]*$", ""), name)) {
        for (String suffix : suffixes) {
          for (String spelled : List.of(suffix, suffix.toUpperCase(Locale.ROOT))) {
            Path file = recording.resolveSibling(stem + spelled);
            if (!file.equals(recording) && Files.isRegularFile(file)) {
              return Optional.of(file);
            }
          }
        }
      }
      return Optional.empty();
    } catch (InvalidPathException e) {
      // The locale cannot encode this name, so no caption path can be built from it.
      return Optional.empty();
    }
  }

  public static Captions read(Path file, Charset codePage) throws IOException {
    List<String> lines = TextFiles.read(file, codePage).lines().map(String::strip).toList();
    List<Captions.Cue> cues = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      if (!lines.get(n).contains("-->")) {
        continue;
      }
      Matcher timing = TIMING.matcher(lines.get(n));
      if (!timing.matches() || seconds(timing, 5) < seconds(timing, 1)) {
        throw new IOException(
            file + ", line " + (n + 1) + ": '" + lines.get(n) + "' is not a start and an end");
      }
      String text = plain(String.join(" ", textAfter(lines, n)));
      if (!text.isEmpty()) {
        cues.add(
            new Captions.Cue(FrameSpan.ofSeconds(seconds(timing, 1), seconds(timing, 5)), text));
      }
    }
    if (cues.isEmpty()) {
      throw new IOException(file + " holds no captions");
    }
    cues.sort(Comparator.comparingInt(cue -> cue.span().start()));
    return new Captions(cues);
  }

  /** Returns a cue's lines, which end at a blank line or at the next cue's number or times. */
  private static List<String> textAfter(List<String> lines, int timing) {
    int first = timing + 1;
    while (first < lines.size() && lines.get(first).isEmpty()) {
      first++;
    }
    int end = first;
    while (end < lines.size() && !lines.get(end).isEmpty() && !startsCue(lines, end)) {
      end++;
    }
    return lines.subList(first, end);
  }

  private static boolean startsCue(List<String> lines, int n) {
    return lines.get(n).contains("-->")
        || (lines.get(n).matches("\\d+")
            && n + 1 < lines.size()
            && lines.get(n + 1).contains("-->"));
  }

  private static String plain(String markup) {
    return markup
        .replaceAll("</?[a-zA-Z0-9][^<>]*>|\\{\\\\[^{}]*}", "")
        .replace("&nbsp;", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .replaceAll("[\\h\\v]+", " ")
        .strip();
  }

  private static double seconds(Matcher timing, int group) {
    String hours = timing.group(group);
    String fraction = timing.group(group + 3);
    return (hours == null ? 0 : 3600 * Integer.parseInt(hours))
        + 60 * Integer.parseInt(timing.group(group + 1))
        + Double.parseDouble(timing.group(group + 2) + "." + (fraction == null ? "0" : fraction));
  }
}
