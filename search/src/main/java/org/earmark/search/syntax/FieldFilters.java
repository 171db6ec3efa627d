package org.earmark.search.syntax;

import static org.earmark.indexer.format.RecordingFields.CHANNEL;
import static org.earmark.indexer.format.RecordingFields.DURATION;
import static org.earmark.search.syntax.FieldQueries.all;
import static org.earmark.search.syntax.FieldQueries.any;
import static org.earmark.search.syntax.FieldQueries.without;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.earmark.indexer.date.DateFields;
import org.earmark.indexer.date.DateReadings;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.indexer.format.RecordingFields.Trait;
import org.earmark.language.analysis.Languages;
import org.earmark.search.QueryException;
import org.earmark.search.syntax.FilterCondition.Doubt;
import org.earmark.search.syntax.FilterCondition.Field;

/** What {@code field:value}, {@code field="value"} and {@code field:[low TO high]} mean. */
final class FieldFilters {
  private static final Pattern LENGTH = Pattern.compile("(\\d+(?:\\.\\d+)?)([smh]?)");
  private static final String NO_MATCH = ", so such recordings do not match.";

  /** One end of a range. {@code *} means unbounded. */
  record Bound(String text, boolean inclusive) {
    boolean isOpen() {
      return text.equals("*");
    }
  }

  private FieldFilters() {}

  /**
   * The filter for a field as it was typed. The field is added to those that must exist, unless the
   * filter names a language, which needs no catalogue.
   */
  static FilterCondition matching(CharSequence typed, String wanted, Set<String> fields) {
    String field = typed.toString().toLowerCase(Locale.ROOT);
    FilterCondition metadata = matching(field, wanted);
    Optional<String> code =
        field.equals(FilterCondition.Language.FIELD) && !wanted.contains("*")
            ? Languages.code(FilterText.unquote(wanted).orElse(wanted))
            : Optional.empty();
    if (code.isEmpty()) {
      fields.add(field);
      return metadata;
    }
    return new FilterCondition.Language(code.get(), metadata.or(catalogued(code.get())));
  }

  /** The recordings whose metadata name a language. Speech that has none is searched as English. */
  private static FilterCondition catalogued(String code) {
    var values = new FieldQueries(FilterCondition.Language.FIELD);
    // A short code is also a word in some language, so it must be the whole value.
    Query[] names =
        Languages.names(code).stream()
            .map(
                name ->
                    name.matches("[a-z]{2}")
                        ? any(values.spelled(name), values.wildcard(name + "-*"))
                        : values.phrase(name))
            .toArray(Query[]::new);
    FilterCondition named = new Field(values.field(), any(names), List.of());
    return code.equals(Languages.ENGLISH)
        ? named.or(
            new Field(values.field(), without(values.exists(), values.spelled("und")), List.of())
                .negate())
        : named;
  }

  /**
   * Matches a field that contains the wanted words as a phrase, or whose date overlaps the wanted
   * date. A value with a {@code *} wildcard must match the whole field. So must one that still has
   * its quotes, as {@link QuerySyntax} leaves those of an exact match.
   */
  static FilterCondition matching(String field, String wanted) {
    if (field.equals(DURATION)) {
      throw new QueryException(
          "duration takes a range, such as duration>10m or duration:[30 TO 90]");
    }
    Optional<String> exact = FilterText.unquote(wanted);
    var whole = new Bound(exact.orElse(wanted), true);
    if (field.equals(CHANNEL) || RecordingFields.DERIVED.contains(field)) {
      return within(field, whole, whole);
    }
    var values = new FieldQueries(field);
    if (exact.isPresent() || whole.isOpen()) {
      return new Field(field, exact.map(values::exactly).orElse(values.exists()), List.of());
    }
    if (wanted.contains("*")) {
      Query tooLong = values.has(Trait.TRUNCATED);
      String reason = "is too long for a pattern with a star" + NO_MATCH;
      return new Field(
          field, without(values.wildcard(wanted), tooLong), List.of(new Doubt(tooLong, reason)));
    }
    DateRange date = DateRange.of(whole, whole).orElse(null);
    if (date == null) {
      return new Field(field, values.phrase(wanted), List.of());
    }
    Query dates = values.has(Trait.DATE);
    return new Field(
        field,
        any(
            without(values.phrase(wanted), dates),
            values.spelled(wanted),
            all(dates, date.overlapping(field))),
        date.doubts(field, without(dates, values.spelled(wanted))));
  }

  /** Matches a range of numbers, of dates or of text, according to its bounds. */
  static FilterCondition within(String field, Bound low, Bound high) {
    if (field.equals(CHANNEL)) {
      return new FilterCondition.Channels(limit(field, low, -1), limit(field, high, 1));
    }
    if (field.equals(DURATION) || RecordingFields.DERIVED.contains(field)) {
      return new Field(field, numbers(field, low, high), List.of());
    }
    var values = new FieldQueries(field);
    List<String> bounds =
        Stream.of(low, high).filter(bound -> !bound.isOpen()).map(Bound::text).toList();
    if (bounds.isEmpty()) {
      return new Field(field, values.exists(), List.of());
    }
    boolean numeric = bounds.stream().allMatch(text -> RecordingFields.number(text).isPresent());
    DateRange dates =
        field.equals(RecordingFields.PATH) ? null : DateRange.of(low, high).orElse(null);
    if (dates == null) {
      return numeric
          ? new Field(
              field,
              numbers(field, low, high),
              List.of(incomparable(values, values.has(Trait.NUMBER), bounds)))
          : textRange(values, low, high, bounds);
    }
    // A bound such as 1984 is both a number and a date, so each value is compared as what it is.
    boolean both = numeric && !DateFields.isNamedAsDate(field);
    Query asDates = values.has(both ? Trait.DATE : Trait.INTERVAL);
    Query asNumbers = both ? without(values.has(Trait.NUMBER), asDates) : FieldQueries.NONE;
    List<Doubt> doubts = new ArrayList<>(dates.doubts(field, asDates));
    doubts.add(incomparable(values, any(asDates, asNumbers), bounds));
    return new Field(
        field,
        any(
            all(asDates, dates.overlapping(field)),
            both ? all(asNumbers, numbers(field, low, high)) : FieldQueries.NONE),
        doubts);
  }

  private static FilterCondition textRange(
      FieldQueries values, Bound low, Bound high, List<String> bounds) {
    if (DateFields.isNamedAsDate(values.field())) {
      String wrong =
          bounds.stream().filter(text -> DateReadings.of(text).isEmpty()).findFirst().orElseThrow();
      throw new QueryException(
          values.field()
              + " takes dates, such as 1984, 1984-05 or 1984-05-31, not '"
              + wrong
              + "'");
    }
    Query text = without(values.exists(), values.has(Trait.DATE));
    return new Field(
        values.field(),
        all(text, values.between(low, high)),
        List.of(incomparable(values, text, bounds)));
  }

  private static Doubt incomparable(FieldQueries values, Query comparable, List<String> bounds) {
    return new Doubt(
        without(values.exists(), comparable),
        "cannot be compared with "
            + bounds.get(0)
            + NO_MATCH
            + " Write numbers as 1234.5 and dates as 1984-05-31.");
  }

  private static Query numbers(String field, Bound low, Bound high) {
    return RecordingFields.numbers(field, limit(field, low, -1), limit(field, high, 1));
  }

  /** The last number that a bound includes, on the low side (-1) or the high side (1). */
  private static double limit(String field, Bound bound, int side) {
    if (bound.isOpen()) {
      return side * Double.POSITIVE_INFINITY;
    }
    double number =
        field.equals(DURATION)
            ? seconds(bound.text())
            : RecordingFields.number(bound.text())
                .orElseThrow(
                    () ->
                        new QueryException(
                            field + " takes a number from 0, not '" + bound.text() + "'"));
    return bound.inclusive() ? number : Math.nextAfter(number, -side * Double.POSITIVE_INFINITY);
  }

  /** Rounded to a millisecond, like the indexed durations. */
  private static double seconds(String length) {
    Matcher parts = LENGTH.matcher(length);
    if (!parts.matches()) {
      throw new QueryException(
          "a duration is written as 90, 90s, 10m or 1.5h, not '" + length + "'");
    }
    int unit = parts.group(2).equals("h") ? 3600 : parts.group(2).equals("m") ? 60 : 1;
    return Math.rint(1000 * unit * Double.parseDouble(parts.group(1))) / 1000;
  }
}
