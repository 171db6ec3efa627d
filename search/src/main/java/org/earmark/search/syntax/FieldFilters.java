package org.earmark.search.syntax;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.indexer.Recording;
import org.earmark.language.text.TextFolding;
import org.earmark.search.QueryException;

/** What {@code field:value} and {@code field:[low TO high]} mean. */
final class FieldFilters {
  static final String PATH = "path";
  static final String DURATION = "duration";
  static final String CHANNEL = "channel";

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern DATE = Pattern.compile("\\d{4}(-\\d\\d(-\\d\\d([T ].*)?)?)?");
  private static final Pattern LENGTH = Pattern.compile("(\\d+(?:\\.\\d+)?)([smh]?)");

  /** One end of a range. {@code *} means unbounded. */
  record Bound(String text, boolean inclusive) {}

  private FieldFilters() {}

  /**
   * Matches a field that contains the wanted words as a phrase. A value with a {@code *} wildcard
   * must match the whole field.
   */
  static FilterCondition matching(String field, String wanted) {
    if (field.equals(DURATION)) {
      throw new QueryException(
          "duration takes a range, such as duration>10m or duration:[30 TO 90]");
    }
    if (field.equals(CHANNEL)) {
      return within(field, new Bound(wanted, true), new Bound(wanted, true));
    }
    List<String> words = TextFolding.words(wanted);
    List<String> pieces = List.of(lower(wanted).split("\\*", -1));
    return (recording, channel, warnings) ->
        value(field, recording, channel)
            .filter(
                value ->
                    pieces.size() > 1
                        ? matchesWildcard(lower(value), pieces)
                        : !words.isEmpty()
                            && Collections.indexOfSubList(TextFolding.words(value), words) >= 0)
            .isPresent();
  }

  /**
   * Matches a range. Numbers compare numerically, dates to the precision of the bound, and anything
   * else as text.
   */
  static FilterCondition within(String field, Bound low, Bound high) {
    return oneSidedRange(field, low, 1).and(oneSidedRange(field, high, -1));
  }

  private static FilterCondition oneSidedRange(String field, Bound bound, int side) {
    if (bound.text().equals("*")) {
      return (recording, channel, warnings) -> value(field, recording, channel).isPresent();
    }
    String limit = field.equals(DURATION) ? seconds(bound.text()) : bound.text();
    if (field.equals(CHANNEL) && !NUMBER.matcher(limit).matches()) {
      throw new QueryException("channel takes a number from 0, not '" + limit + "'");
    }
    return (recording, channel, warnings) -> {
      Optional<String> value = value(field, recording, channel);
      OptionalInt order =
          value
              .filter(text -> !isDayCount(field, text))
              .map(text -> compare(text, limit))
              .orElse(OptionalInt.empty());
      if (value.isPresent()
          && order.isEmpty()
          && warnings.stream().noneMatch(w -> w.startsWith("The " + field + " "))) {
        warnings.add(
            "The "
                + field
                + " '"
                + value.get()
                + "' of "
                + recording.name()
                + " cannot be compared with "
                + limit
                + ", so such recordings do not match. Write numbers as 1234.5 and dates as 1984-05-31.");
      }
      return order.isPresent()
          && (side * order.getAsInt() > 0 || (order.getAsInt() == 0 && bound.inclusive()));
    };
  }

  /** A spreadsheet may save a date as a count of days, which would pass for a number. */
  private static boolean isDayCount(String field, String value) {
    return field.contains("date") && value.matches("\\d{5}");
  }

  private static OptionalInt compare(String value, String limit) {
    boolean numericLimit = NUMBER.matcher(limit).matches();
    if (numericLimit && NUMBER.matcher(value).matches()) {
      return OptionalInt.of(Double.compare(Double.parseDouble(value), Double.parseDouble(limit)));
    }
    boolean dateLimit = DATE.matcher(limit).matches();
    if ((numericLimit || dateLimit) && !(dateLimit && DATE.matcher(value).matches())) {
      return OptionalInt.empty();
    }
    String text = lower(value);
    String bound = lower(limit);
    return OptionalInt.of(
        Integer.signum(
            text.substring(0, Math.min(text.length(), bound.length())).compareTo(bound)));
  }

  private static String seconds(String length) {
    Matcher parts = LENGTH.matcher(length);
    if (!parts.matches()) {
      throw new QueryException(
          "a duration is written as 90, 90s, 10m or 1.5h, not '" + length + "'");
    }
    int unit = parts.group(2).equals("h") ? 3600 : parts.group(2).equals("m") ? 60 : 1;
    return plain(unit * Double.parseDouble(parts.group(1)));
  }

  private static Optional<String> value(String field, Recording recording, int channel) {
    return switch (field) {
      case PATH -> Optional.of(recording.name());
      case DURATION -> Optional.of(plain(recording.seconds()));
      case CHANNEL -> Optional.of(Integer.toString(channel));
      default -> Optional.ofNullable(recording.metadata().get(field));
    };
  }

  /** Whether the text is the pieces in order, with anything between them. */
  private static boolean matchesWildcard(String text, List<String> pieces) {
    String last = pieces.get(pieces.size() - 1);
    int from = pieces.get(0).length();
    for (String piece : pieces.subList(1, pieces.size() - 1)) {
      int at = text.indexOf(piece, from);
      if (at < 0) {
        return false;
      }
      from = at + piece.length();
    }
    return text.startsWith(pieces.get(0))
        && text.endsWith(last)
        && from <= text.length() - last.length();
  }

  private static String plain(double number) {
    return String.format(Locale.ROOT, "%.3f", number);
  }

  private static String lower(String text) {
    return TextFolding.ascii(text).toLowerCase(Locale.ROOT);
  }
}
