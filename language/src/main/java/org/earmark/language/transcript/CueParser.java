package org.earmark.language.transcript;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the cues of a WebVTT, SRT or SBV file. It follows the block structure of the WebVTT
 * specification, and also takes the looser times and spacing that other tools write.
 */
final class CueParser {
  private static final String TIME = "(?:(\\d{1,4}):)?(\\d{1,3}):(\\d{1,2})(?:[.,:](\\d{1,9}))?";
  private static final Pattern TIMING =
      Pattern.compile(
          TIME + "(?:\\h*(?:[-–—]{1,3} ?>|→)\\h*|,(?=\\d+:))" + TIME + "(?![\\d:])(.*)");

  /** What may follow the times: WebVTT's settings, or SRT's coordinates. */
  private static final Pattern SETTINGS = Pattern.compile("(?:\\h*+\\w++:\\S++)*+");

  private static final Pattern STARTS_WITH_TIME =
      Pattern.compile("(?:\\d+:\\d+:\\d+[.,]\\d|\\d+:\\d+[.,]\\d{3}).*");
  private static final Pattern NOT_A_CUE =
      Pattern.compile("(?:WEBVTT|NOTE)(?:\\h.*)?|STYLE|REGION");

  /**
   * A cue. Lines count from 0.
   *
   * @param startSeconds not a number if its times are not valid
   */
  record Block(int timingLine, double startSeconds, double endSeconds, List<Integer> textLines) {
    boolean isTimed() {
      return !Double.isNaN(startSeconds);
    }
  }

  private final List<String> raw;
  private final List<String> lines;
  private final boolean webVtt;
  private final List<Block> blocks = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  CueParser(List<String> raw) {
    this.raw = raw;
    lines = raw.stream().map(CueParser::trim).toList();
    webVtt = hasSignature(raw);
    List<Integer> timings =
        IntStream.range(0, lines.size()).filter(this::isTiming).boxed().toList();
    for (int n = 0; n < timings.size(); n++) {
      int timing = timings.get(n);
      int end = n + 1 < timings.size() ? startOfCue(timings.get(n + 1), timing) : lines.size();
      add(timing, end);
    }
  }

  /** Whether a text is captions. A line with both times and words is a plain transcript's. */
  static boolean isCaptions(List<String> lines) {
    return hasSignature(lines)
        || lines.stream()
            .map(line -> TIMING.matcher(trim(line)))
            .anyMatch(timing -> timing.matches() && SETTINGS.matcher(timing.group(9)).matches())
        || IntStream.range(1, lines.size())
            .anyMatch(n -> lines.get(n).contains("-->") && isNumber(trim(lines.get(n - 1))));
  }

  List<Block> blocks() {
    return blocks;
  }

  List<String> problems() {
    return problems;
  }

  private static boolean hasSignature(List<String> lines) {
    return lines.stream()
        .map(CueParser::trim)
        .filter(line -> !line.isEmpty())
        .limit(1)
        .anyMatch(line -> line.startsWith("WEBVTT"));
  }

  /** Whether a line is meant as a cue's times, even if it is damaged. */
  private boolean isTiming(int n) {
    String line = lines.get(n);
    if (TIMING.matcher(line).matches() || STARTS_WITH_TIME.matcher(line).matches()) {
      return true;
    }
    return line.contains("-->")
        && !NOT_A_CUE.matcher(line).matches()
        && (line.matches(".*\\d:\\d.*") || n == 0 || lines.get(n - 1).matches("\\d*"));
  }

  /** The line of a cue's identifier, or else of its times. */
  private int startOfCue(int timing, int earlierTiming) {
    int id = timing - 1;
    while (id > earlierTiming && lines.get(id).isEmpty()) {
      id--;
    }
    if (id == earlierTiming) {
      return timing;
    }
    boolean opensBlock = lines.get(id - 1).isEmpty();
    boolean adjacent = id == timing - 1;
    if (!isNumber(lines.get(id))) {
      return opensBlock && adjacent ? id : timing;
    }
    // A number may be the last words of a cue, unless it continues the count.
    boolean counts = blocksAreNumbered(earlierTiming);
    return (adjacent && (opensBlock || counts)) || (opensBlock && counts && id - 2 > earlierTiming)
        ? id
        : timing;
  }

  private boolean blocksAreNumbered(int timing) {
    return IntStream.of(timing - 1, timing - 2).anyMatch(n -> n >= 0 && isNumber(lines.get(n)));
  }

  private void add(int timing, int end) {
    Matcher times = TIMING.matcher(lines.get(timing));
    boolean valid = times.matches() && seconds(times, 1) <= seconds(times, 5);
    if (!valid) {
      report(timing, "is not a start and an end");
    }
    List<Integer> text = textLines(timing + 1, end);
    blocks.add(
        valid
            ? new Block(timing, seconds(times, 1), seconds(times, 5), text)
            : new Block(timing, Double.NaN, Double.NaN, text));
  }

  /** In WebVTT an empty line ends a cue's text. In SRT only the next cue does. */
  private List<Integer> textLines(int first, int end) {
    List<Integer> text = new ArrayList<>();
    boolean skipping = false;
    for (int n = first; n < end; n++) {
      if (lines.get(n).isEmpty()) {
        continue;
      }
      boolean afterBlank = lines.get(n - 1).isEmpty();
      // Automatic captions have lines of one space inside their cues.
      boolean afterEmpty = raw.get(n - 1).isEmpty();
      if (afterBlank && NOT_A_CUE.matcher(lines.get(n)).matches() && (webVtt || text.isEmpty())) {
        skipping = true;
      } else if (afterEmpty) {
        skipping = webVtt && !text.isEmpty();
        if (skipping) {
          report(n, "belongs to no cue");
        }
      }
      if (!skipping) {
        text.add(n);
      }
    }
    return text;
  }

  private void report(int line, String fault) {
    problems.add("line " + (line + 1) + ": '" + lines.get(line) + "' " + fault);
  }

  private static double seconds(Matcher timing, int group) {
    String hours = timing.group(group);
    String fraction = timing.group(group + 3);
    return (hours == null ? 0 : 3600 * Integer.parseInt(hours))
        + 60 * Integer.parseInt(timing.group(group + 1))
        + Double.parseDouble(timing.group(group + 2) + "." + (fraction == null ? "0" : fraction));
  }

  private static boolean isNumber(String line) {
    return line.matches("\\d+");
  }

  private static String trim(String line) {
    return line.replaceAll("\\h", " ").strip();
  }
}
