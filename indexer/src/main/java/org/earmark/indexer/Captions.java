package org.earmark.indexer;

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
import java.util.stream.Collectors;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.earmark.acoustics.TextFiles;
import org.earmark.spotter.FrameSpan;

/** The cues of a WebVTT or SRT file, in order, as plain text. */
public record Captions(List<Cue> cues) {
  static final Captions NONE = new Captions(List.of());

  private static final List<String> SUFFIXES = List.of(".vtt", ".srt", ".en.vtt", ".en.srt");
  private static final String TIME = "(?:(\\d{1,3}):)?(\\d{1,2}):(\\d{1,2})(?:[.,](\\d{1,3}))?";
  private static final Pattern TIMING = Pattern.compile(TIME + "\\h*-->\\h*" + TIME + "(\\h.*)?");

  /** One caption. */
  public record Cue(FrameSpan span, String text) {}

  /** The text that is shown during a span, or nothing. */
  public String during(FrameSpan span) {
    return cues.stream()
        .filter(cue -> cue.span().overlap(span) > 0)
        .map(Cue::text)
        .collect(Collectors.joining(" "));
  }

  /**
   * For {@code talk.mp3}: {@code talk.vtt}, {@code talk.en.srt}, {@code talk.mp3.srt} and so on.
   */
  static Optional<Path> beside(Path recording) {
    String name = recording.getFileName().toString();
    try {
      for (String stem : List.of(name.replaceFirst("\\.[^.]*$", ""), name)) {
        for (String suffix : SUFFIXES) {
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
      // The locale cannot spell this name, so no caption file can be named after it.
      return Optional.empty();
    }
  }

  static Captions read(Path file, Charset codePage) throws IOException {
    List<String> lines = TextFiles.read(file, codePage).lines().map(String::strip).toList();
    List<Cue> cues = new ArrayList<>();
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
        cues.add(new Cue(FrameSpan.ofSeconds(seconds(timing, 1), seconds(timing, 5)), text));
      }
    }
    if (cues.isEmpty()) {
      throw new IOException(file + " holds no captions");
    }
    cues.sort(Comparator.comparingInt(cue -> cue.span().start()));
    return new Captions(cues);
  }

  /** Up to a blank line or, where there is none, to the next cue's number or times. */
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

  Document toDocument(String recordingId) {
    Document document = Kind.CAPTIONS.newDocument(recordingId);
    cues.forEach(
        cue ->
            document.add(
                new StoredField(
                    "cue", cue.span().start() + " " + cue.span().end() + " " + cue.text())));
    return document;
  }

  static Captions of(Document document) {
    List<Cue> cues = new ArrayList<>();
    for (String stored : document.getValues("cue")) {
      String[] parts = stored.split(" ", 3);
      cues.add(
          new Cue(new FrameSpan(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])), parts[2]));
    }
    return new Captions(cues);
  }
}
