package org.earmark.indexer.date;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * What a date means with the day first, and with the month first. The two are equal unless the date
 * is ambiguous. Each has one interval for each date in a list, and is never empty.
 *
 * @param evidence the order that the text must be in, where the other gives no date
 */
public record DateReadings(
    List<Interval> dayFirst, List<Interval> monthFirst, Optional<DayOrder> evidence) {
  private static final int MAX_CHARACTERS = 1000;

  /**
   * A recording's date is asked for several times while it is indexed, and archives repeat dates.
   */
  private static final Cache<String, Optional<DateReadings>> RECENT =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(2000).build();

  private static final Pattern DIGITS = Pattern.compile("\\p{Nd}{2}");

  /** Returns empty if the text is not a date. */
  public static Optional<DateReadings> of(String text) {
    boolean possible = text.length() <= MAX_CHARACTERS && DIGITS.matcher(text).find();
    return possible ? RECENT.get(text, DateReadings::parse) : Optional.empty();
  }

  private static Optional<DateReadings> parse(String text) {
    String folded = DateParser.fold(text);
    List<Interval> dayFirst = new DateParser(DayOrder.DAY_FIRST).read(folded);
    List<Interval> monthFirst = new DateParser(DayOrder.MONTH_FIRST).read(folded);
    if (dayFirst.isEmpty() && monthFirst.isEmpty()) {
      return Optional.empty();
    }
    if (dayFirst.isEmpty()) {
      return Optional.of(
          new DateReadings(monthFirst, monthFirst, Optional.of(DayOrder.MONTH_FIRST)));
    }
    return Optional.of(
        monthFirst.isEmpty()
            ? new DateReadings(dayFirst, dayFirst, Optional.of(DayOrder.DAY_FIRST))
            : new DateReadings(dayFirst, monthFirst, Optional.empty()));
  }

  /** The order that some dates show, if they show one and agree. */
  public static Optional<DayOrder> orderOf(Collection<DateReadings> dates) {
    List<DayOrder> shown =
        dates.stream().flatMap(date -> date.evidence.stream()).distinct().toList();
    return shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
  }

  public boolean isAmbiguous() {
    return !dayFirst.equals(monthFirst);
  }

  public List<Interval> in(DayOrder order) {
    return order == DayOrder.DAY_FIRST ? dayFirst : monthFirst;
  }

  /** This date, once its order is known. */
  public DateReadings resolved(DayOrder order) {
    return new DateReadings(in(order), in(order), evidence);
  }

  /** The shortest interval that holds all of one reading. */
  public Interval extent(DayOrder order) {
    return new Interval(
        in(order).stream().mapToLong(Interval::first).min().orElseThrow(),
        in(order).stream().mapToLong(Interval::last).max().orElseThrow());
  }

  /** The year that holds all of the date however it is read, if one does. */
  public OptionalInt year() {
    OptionalInt year = extent(DayOrder.DAY_FIRST).year();
    return year.equals(extent(DayOrder.MONTH_FIRST).year()) ? year : OptionalInt.empty();
  }

  /** The second that the date sorts by: its earliest start, or its end if the start is open. */
  public long sortKey() {
    long first = Math.min(extent(DayOrder.DAY_FIRST).first(), extent(DayOrder.MONTH_FIRST).first());
    return first != Long.MIN_VALUE ? first : extent(DayOrder.DAY_FIRST).last();
  }
}
