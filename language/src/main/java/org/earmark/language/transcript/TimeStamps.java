package org.earmark.language.transcript;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes the times that meeting tools and recognisers write into a plain transcript. */
final class TimeStamps {
  private static final String CLOCK =
      "\\d{1,3}:\\d{1,2}(?::\\d{1,2})?(?:[.,:;-]\\d{1,3}(?![\\d:]))?";
  private static final String SECONDS = "\\d+\\.\\d+s?";
  private static final String TO = " *+(?:[-–—]*>|[-–—→,]|to) *+";
  private static final String CLOCKS = CLOCK + "(?:" + TO + CLOCK + ")?";

  /** A time that cannot be speech, wherever it stands. */
  private static final Pattern CERTAIN =
      Pattern.compile(
          "[\\[({#] ?(?:"
              + CLOCKS
              + "(?: ?[AP]M)?|"
              + SECONDS
              + TO
              + SECONDS
              + ") ?[\\])}#]"
              + "|^"
              + CLOCK
              + " *+-+> *+"
              + CLOCK
              + "|^"
              + SECONDS
              + " *+-*> *+"
              + SECONDS
              + "|^\\d+\\.\\d+s"
              + TO
              + SECONDS
              + "|^\\d+(?:\\.\\d+)?  \\d+(?:\\.\\d+)?  |^\\d+,\\d+,(?=\")|^start(?:  |,)end(?:  |,)text$");

  /** A time that starts a line, unless it is plainly a time of day. */
  private static final Pattern LEADING =
      Pattern.compile(
          "^(" + CLOCKS + ")(?! ?(?i:[ap]\\.?m\\b|o'clock))(?: *+[-–—|:](?= |$))?(?: ++|$)");

  /** A time after a name, which ends the line or is followed by a colon. */
  private static final Pattern AFTER_NAME =
      Pattern.compile("^(.{1,60}?)(?: [-–—|•·])?( ++)(" + CLOCKS + ")(?: ?[AP]M)?(?::(?= |$)|$)");

  /** With this many times at the edges of lines, they are not part of what was said. */
  private static final int MIN_STAMPS = 3;

  private TimeStamps() {}

  /**
   * Removes the stamps, and any name that heads a turn together with a bare one.
   *
   * @return the lines that had a stamp
   */
  static BitSet remove(List<String> lines) {
    boolean stamped = hasBareStamps(lines);
    var found = new BitSet();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      String rest = CERTAIN.matcher(line).replaceAll(" ").strip();
      Matcher leading = LEADING.matcher(rest);
      Matcher named = AFTER_NAME.matcher(rest);
      if (stamped && leading.find()) {
        rest = rest.substring(leading.end());
      } else if (stamped && named.find() && isHeading(named)) {
        rest = rest.substring(named.end());
      }
      found.set(n, !rest.equals(line));
      lines.set(
          n,
          found.get(n) ? rest.replaceFirst("^[-–—:|] ", "").replaceAll(" +:", ":").strip() : line);
    }
    return found;
  }

  /** Whether times without brackets are stamps in this text. "10:30" alone may well be said. */
  private static boolean hasBareStamps(List<String> lines) {
    int count = 0;
    for (String line : lines) {
      Matcher leading = LEADING.matcher(line);
      Matcher named = AFTER_NAME.matcher(line);
      String time = "";
      if (leading.find()) {
        time = leading.group(1);
      } else if (named.find() && isHeading(named)) {
        time = named.group(3);
        count += named.group(2).length() > 1 ? MIN_STAMPS : 0;
      }
      count += time.isEmpty() ? 0 : time.matches("00?:.*|.*:.*[:.].*") ? MIN_STAMPS : 1;
    }
    return count >= MIN_STAMPS;
  }

  private static boolean isHeading(Matcher named) {
    String name = named.group(1).replaceFirst(":$", "");
    return name.matches("\\[.*]")
        || SpeakerLabels.isName(name)
        || (named.group(2).length() > 1 && SpeakerLabels.mayBeName(name));
  }
}
