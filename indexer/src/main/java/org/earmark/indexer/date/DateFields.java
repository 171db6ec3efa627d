package org.earmark.indexer.date;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides which metadata values are dates. A value alone does not always show that, nor whether its
 * day or its month comes first, so the field's name and the rest of its column count too.
 *
 * <p>What a column showed is kept among the recording's columns as a <i>hint</i>, under a key that
 * no field can have. A recording has one only where it changes how its value is read.
 */
public final class DateFields {
  private static final String HINT = "@dates";
  private static final String ANY_ORDER = "ANY_ORDER";

  private static final Pattern DATE_NAME =
      Pattern.compile(
          "(?:.*_)?(?:date[sd]?|year|datum|fecha|jahr|annee|année|timestamp|(?:release|original|air|record|recording|creation|upload)(?:date|year))(?:_.*)?"
              + "|(?:creation|recording)_time|tdrc|tdrl|tdor|tory|tyer");

  /** The names that say when a recording was made, if they hold dates, the most telling first. */
  private static final List<Pattern> RECORDING_DATE =
      Stream.of(
              "date",
              "(?:dc|dcterms)_date",
              "year",
              ".*recorded.*|recording_(?:date|time|year)",
              "(?:.*_)?(?:created|issued|broadcast|aired|published|when)(?:_.*)?")
          .map(Pattern::compile)
          .toList();

  /** Dates that are about something else than the making of the recording. */
  private static final Pattern OTHER_DATE =
      Pattern.compile(".*(?:birth|death|born|digiti[sz]|modif|access|copy|transfer|encod).*");

  /** The tag that most containers have. It may be the date of a copy, so it counts last. */
  private static final String CREATION_TIME = "creation_time";

  private static final Pattern LIKELY_YEAR = Pattern.compile("(?<!\\d)(?:18|19|20)\\d\\d");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern SHORT_YEAR =
      Pattern.compile(
          "\\d\\d?([-/])(?:\\d\\d?|\\p{L}{3,9})\\1\\d\\d(?: .*)?|\\d\\d\\.\\d\\d\\.\\d\\d");

  private DateFields() {}

  /** Whether a field's name says that it holds dates. */
  public static boolean isNamedAsDate(String field) {
    return DATE_NAME.matcher(field).matches();
  }

  public static boolean isHint(String key) {
    return key.endsWith(HINT);
  }

  /** Whether a value is a whole date with a year of two digits, whose century is assumed. */
  public static boolean hasShortYear(String value) {
    return SHORT_YEAR.matcher(value).matches();
  }

  /**
   * Reads a value as a date, or returns empty if it is not known to be one.
   *
   * @param columns the recording's columns, with their hints
   */
  public static Optional<DateReadings> read(
      String field, String value, Map<String, String> columns) {
    String hint = columns.get(field + HINT);
    if (hint == null) {
      return isNamedAsDate(field) || showsItself(value) ? DateReadings.of(value) : Optional.empty();
    }
    return DateReadings.of(value)
        .map(date -> hint.equals(ANY_ORDER) ? date : date.resolved(DayOrder.valueOf(hint)));
  }

  /** The field that is likeliest to say when a recording was made, among those that hold a date. */
  public static Optional<String> fieldOfRecording(
      Map<String, String> metadata, Map<String, String> columns) {
    return metadata.keySet().stream()
        .filter(field -> rank(field) >= 0)
        .sorted(
            Comparator.<String, Boolean>comparing(field -> !columns.containsKey(field))
                .thenComparing(DateFields::rank))
        .filter(field -> dateOrYear(field, metadata, columns).isPresent())
        .findFirst();
  }

  /** When a recording was made. */
  public static Optional<DateReadings> ofRecording(
      Map<String, String> metadata, Map<String, String> columns) {
    return fieldOfRecording(metadata, columns)
        .flatMap(field -> dateOrYear(field, metadata, columns));
  }

  /** Returns the rows of one table, in the same order, with the hints that its columns give. */
  public static List<Map<String, String>> withHints(List<Map<String, String>> rows) {
    Map<String, Set<String>> columns = new HashMap<>();
    rows.forEach(
        row ->
            row.forEach(
                (field, value) -> columns.computeIfAbsent(field, f -> new HashSet<>()).add(value)));
    columns.keySet().removeIf(DateFields::isHint);
    Map<String, Map<String, String>> hints = new HashMap<>();
    columns.forEach((field, values) -> hints.put(field, hints(field, values)));
    List<Map<String, String>> hinted = new ArrayList<>();
    for (Map<String, String> row : rows) {
      Map<String, String> copy = new TreeMap<>(row);
      row.forEach(
          (field, value) -> {
            String hint = hints.getOrDefault(field, Map.of()).get(value);
            if (hint != null) {
              copy.putIfAbsent(field + HINT, hint);
            }
          });
      hinted.add(copy);
    }
    return hinted;
  }

  /** Returns the hint of each of a column's values that needs one. */
  private static Map<String, String> hints(String field, Set<String> values) {
    boolean named = isNamedAsDate(field);
    Map<String, DateReadings> dates = new HashMap<>();
    boolean allDates = true;
    for (String value : values) {
      if (named || showsItself(value) || (allDates && mayBeInAColumnOfDates(value))) {
        DateReadings.of(value).ifPresent(date -> dates.put(value, date));
      }
      // A cell such as "unknown" says nothing about its column.
      allDates &= dates.containsKey(value) || !DIGITS.matcher(value).find();
    }
    if (!named && !allDates) {
      dates.keySet().removeIf(value -> !showsItself(value));
    }
    Optional<DayOrder> order = DateReadings.orderOf(dates.values());
    Map<String, String> hints = new HashMap<>();
    dates.forEach(
        (value, date) -> {
          if (date.isAmbiguous() && order.isPresent()) {
            hints.put(value, order.get().name());
          } else if (!named && !showsItself(value) && value.length() > 4) {
            hints.put(value, ANY_ORDER);
          }
        });
    return hints;
  }

  /** Whether a value that reads as a date is one in any field, and not a number or a shelf mark. */
  private static boolean showsItself(String value) {
    return LIKELY_YEAR.matcher(value).find() && !value.matches("-?\\d+(?:\\.\\d+)?");
  }

  private static boolean mayBeInAColumnOfDates(String value) {
    return hasShortYear(value)
        || (DIGITS.matcher(value).matches()
            && value.length() != 6
            && LIKELY_YEAR.matcher(value).lookingAt());
  }

  private static Optional<DateReadings> dateOrYear(
      String field, Map<String, String> metadata, Map<String, String> columns) {
    String value = metadata.getOrDefault(field, "");
    return LIKELY_YEAR.matcher(value).matches()
        ? DateReadings.of(value)
        : read(field, value, columns);
  }

  /**
   * Lower for a field that is likelier to date the recording, and negative for one that does not.
   */
  private static int rank(String field) {
    if (OTHER_DATE.matcher(field).matches()) {
      return -1;
    }
    for (int rank = 0; rank < RECORDING_DATE.size(); rank++) {
      if (RECORDING_DATE.get(rank).matcher(field).matches()) {
        return rank;
      }
    }
    return !isNamedAsDate(field)
        ? -1
        : RECORDING_DATE.size() + (field.equals(CREATION_TIME) ? 1 : 0);
  }
}
