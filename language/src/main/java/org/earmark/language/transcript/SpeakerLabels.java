package org.earmark.language.transcript;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Removes the names that say who speaks. Words before a colon may also be speech, so a doubtful
 * label counts only if the rest of the text is labelled too.
 */
final class SpeakerLabels {
  private static final String PART = "[\\p{L}\\p{M}\\d.'’_@-]";
  private static final String REMARK = "(?: ?\\([^()]{1,30}\\))?";
  private static final Pattern NAME =
      Pattern.compile(
          "\\p{Lu}"
              + PART
              + "*+(?:,? (?:[\\p{Lu}\\d#]"
              + PART
              + "*+|(?:de|del|der|den|van|von|da|di|du|la|le|bin|al|of)\\b)){0,4}"
              + REMARK);
  private static final Pattern ANY_NAME =
      Pattern.compile("\\p{L}" + PART + "*+(?:,? " + PART + "++){0,3}" + REMARK);
  private static final Pattern ROLE =
      Pattern.compile(
          "(?i)(?:(?:unknown|unidentified|male|female) )?(?:speaker|spk|interviewer|interviewee|participant|respondent)(?:[ _-]?(?:\\d+|[a-z]\\b))?");
  private static final Pattern LABEL = Pattern.compile("^([^:]{1,70}?) ?:(?: ++|$)");

  /** Words that are read out before a colon. */
  private static final Pattern SPOKEN =
      Pattern.compile(
          "(?i)(?:chapter|part|section|step|act|book|episode|number|rule|note|warning|breaking|remember|listen|look|first|second|third"
              + "|finally|example|quote|today|tonight|yes|no|well|so|now|and|but|at|by|until|dear|good|hello|thank)\\b.*");

  private final List<String> lines;
  private final BitSet stamps;

  /** How often each possible label stands before a colon. */
  private final Map<String, Integer> counts = new HashMap<>();

  private final boolean labelled;
  private final boolean mostlyLabelled;

  private SpeakerLabels(List<String> lines, BitSet stamps) {
    this.lines = List.copyOf(lines);
    this.stamps = stamps;
    List<String> labels =
        lines.stream().filter(line -> !line.isEmpty()).map(SpeakerLabels::label).toList();
    labels.stream()
        .filter(SpeakerLabels::mayBeName)
        .forEach(label -> counts.merge(label, 1, Integer::sum));
    labelled =
        labels.stream().limit(1).anyMatch(SpeakerLabels::isName)
            || labels.stream().filter(SpeakerLabels::isName).count() > 1;
    int total = counts.values().stream().mapToInt(count -> count).sum();
    mostlyLabelled = total > 1 && 2 * total >= labels.size();
  }

  /**
   * Removes the labels from some lines.
   *
   * @param stamps the lines that had a time stamp or a cue's times
   */
  static void remove(List<String> lines, BitSet stamps) {
    var labels = new SpeakerLabels(lines, stamps);
    BitSet headings = labels.headings();
    for (int n = 0; n < lines.size(); n++) {
      lines.set(n, headings.get(n) ? "" : labels.withoutLabel(lines.get(n)));
    }
  }

  /** Whether some words are written as a name or a role is. */
  static boolean isName(String words) {
    return ROLE.matcher(words).matches()
        || (NAME.matcher(words).matches() && !SPOKEN.matcher(words).matches());
  }

  /** The same in any case, since people choose their own names in meetings. */
  static boolean mayBeName(String words) {
    return ANY_NAME.matcher(words).matches() && !SPOKEN.matcher(words).matches();
  }

  private static String label(String line) {
    Matcher label = LABEL.matcher(line);
    return label.find() ? label.group(1) : "";
  }

  private String withoutLabel(String line) {
    String label = label(line);
    if (!mayBeName(label) && !isName(label)) {
      return line;
    }
    String speech = LABEL.matcher(line).replaceFirst("");
    boolean recurs = counts.getOrDefault(label, 0) > 1;
    boolean certain = ROLE.matcher(label).matches() || isCapitals(label);
    boolean startsTurn =
        speech.isEmpty() || !Character.isLowerCase(speech.codePointAt(0)) || label.contains(" ");
    boolean likely =
        isName(label)
            ? recurs || mostlyLabelled || (labelled && startsTurn)
            : recurs && mostlyLabelled;
    return certain || likely ? speech : line;
  }

  /** The lines that hold only a name: a role, or the name that goes with nearly every stamp. */
  private BitSet headings() {
    var headings = new BitSet();
    var beside = new BitSet();
    int turns = 0;
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      headings.set(n, ROLE.matcher(line).matches() && line.matches(".*[ _\\d].*"));
      if (stamps.get(n)) {
        turns++;
        IntStream.of(n, n + 1, n - 1).filter(this::headsTurn).findFirst().ifPresent(beside::set);
      }
    }
    boolean convincing = turns > 1 || beside.stream().anyMatch(n -> lines.get(n).contains(" "));
    if (convincing && 5 * beside.cardinality() >= 4 * turns) {
      headings.or(beside);
    }
    return headings;
  }

  /** Whether a line is a name alone, with speech after it before any further stamp but its own. */
  private boolean headsTurn(int n) {
    if (n < 0 || n >= lines.size()) {
      return false;
    }
    String line = lines.get(n);
    if (!isName(line) || line.endsWith(".") || (isCapitals(line) && !stamps.get(n))) {
      return false;
    }
    boolean stampBefore = stamps.get(n) || (n > 0 && stamps.get(n - 1));
    int next = n + 1;
    while (next < lines.size() && lines.get(next).isEmpty() && !(stampBefore && stamps.get(next))) {
      next++;
    }
    return next < lines.size() && !(stampBefore && stamps.get(next));
  }

  private static boolean isCapitals(String words) {
    return isName(words) && words.equals(words.toUpperCase(Locale.ROOT));
  }
}
