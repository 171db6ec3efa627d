package org.earmark.search.syntax;

import static org.earmark.search.syntax.FieldQueries.all;
import static org.earmark.search.syntax.FieldQueries.any;
import static org.earmark.search.syntax.FieldQueries.without;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.earmark.indexer.date.DateReadings;
import org.earmark.indexer.date.DayOrder;
import org.earmark.indexer.date.Interval;
import org.earmark.indexer.format.RecordingFields;

/**
 * A range of dates in a query, in both orders of day and month.
 *
 * @param ambiguous the typed date that makes the two differ, or empty
 */
record DateRange(Interval dayFirst, Interval monthFirst, String ambiguous) {
  private static final DateReadings OPEN =
      new DateReadings(List.of(Interval.ALWAYS), List.of(Interval.ALWAYS), Optional.empty());

  /**
   * Returns empty unless each bound is open or a date. One bound can settle the order of the other.
   */
  static Optional<DateRange> of(FieldFilters.Bound low, FieldFilters.Bound high) {
    DateReadings from = low.isOpen() ? OPEN : DateReadings.of(low.text()).orElse(null);
    DateReadings to = high.isOpen() ? OPEN : DateReadings.of(high.text()).orElse(null);
    if (from == null || to == null) {
      return Optional.empty();
    }
    Interval dayFirst =
        between(low, from.extent(DayOrder.DAY_FIRST), high, to.extent(DayOrder.DAY_FIRST));
    Interval monthFirst =
        between(low, from.extent(DayOrder.MONTH_FIRST), high, to.extent(DayOrder.MONTH_FIRST));
    Optional<DayOrder> order = DateReadings.orderOf(List.of(from, to));
    if (order.isPresent() || dayFirst.equals(monthFirst)) {
      Interval known = order.equals(Optional.of(DayOrder.MONTH_FIRST)) ? monthFirst : dayFirst;
      return Optional.of(new DateRange(known, known, ""));
    }
    return Optional.of(
        new DateRange(dayFirst, monthFirst, from.isAmbiguous() ? low.text() : high.text()));
  }

  /** Matches the dates that overlap this range however they and it are read. */
  Query overlapping(String field) {
    // Most dates have one reading, so the points of the other are seldom searched.
    Query twoReadings = twoReadings(field);
    return any(
        without(all(in(field, DayOrder.DAY_FIRST)), twoReadings),
        all(twoReadings, all(in(field, DayOrder.DAY_FIRST)), all(in(field, DayOrder.MONTH_FIRST))));
  }

  /** The recordings among some whose answer depends on a reading. */
  List<FilterCondition.Doubt> doubts(String field, Query among) {
    Query some = any(any(in(field, DayOrder.DAY_FIRST)), any(in(field, DayOrder.MONTH_FIRST)));
    Query undecided =
        without(
            all(among, ambiguous.isEmpty() ? twoReadings(field) : among, some), overlapping(field));
    String reason =
        ambiguous.isEmpty()
            ? "may have its day or its month first, and the filter passes only one reading"
            : "passes the filter for only one reading of '"
                + ambiguous
                + "', which may have its day or its month first";
    return List.of(
        new FilterCondition.Doubt(
            undecided, reason + ", so such recordings do not match. Write dates as 1984-05-31."));
  }

  /** A query for each reading of this range, on the dates as they read in one order. */
  private Query[] in(String field, DayOrder order) {
    return Stream.of(dayFirst, monthFirst)
        .distinct()
        .map(range -> RecordingFields.overlapping(field, order, range))
        .toArray(Query[]::new);
  }

  private static Query twoReadings(String field) {
    return new FieldQueries(field).has(RecordingFields.Trait.AMBIGUOUS);
  }

  private static Interval between(
      FieldFilters.Bound low, Interval from, FieldFilters.Bound high, Interval to) {
    boolean pastLow = !low.isOpen() && !low.inclusive();
    boolean beforeHigh = !high.isOpen() && !high.inclusive();
    if ((pastLow && from.last() == Long.MAX_VALUE)
        || (beforeHigh && to.first() == Long.MIN_VALUE)) {
      return new Interval(1, 0);
    }
    return new Interval(
        pastLow ? from.last() + 1 : from.first(), beforeHigh ? to.first() - 1 : to.last());
  }
}
