package org.earmark.indexer.date;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.OptionalInt;

/**
 * The time that a date covers, in seconds from 1970 on the clock as it was written. Both ends are
 * included, and an open end is the smallest or the largest long.
 */
public record Interval(long first, long last) {
  public static final Interval ALWAYS = new Interval(Long.MIN_VALUE, Long.MAX_VALUE);

  static Interval of(LocalDateTime start, long amount, ChronoUnit unit) {
    return new Interval(
        start.toEpochSecond(ZoneOffset.UTC),
        start.plus(amount, unit).toEpochSecond(ZoneOffset.UTC) - 1);
  }

  static Interval of(LocalDate start, long amount, ChronoUnit unit) {
    return of(start.atStartOfDay(), amount, unit);
  }

  static Interval years(int first, int count) {
    return of(LocalDate.of(first, 1, 1), count, ChronoUnit.YEARS);
  }

  public boolean isEmpty() {
    return first > last;
  }

  /** The year that holds the whole interval, if one does. */
  OptionalInt year() {
    boolean closed = first != Long.MIN_VALUE && last != Long.MAX_VALUE;
    return closed && yearOf(first) == yearOf(last)
        ? OptionalInt.of(yearOf(first))
        : OptionalInt.empty();
  }

  private static int yearOf(long second) {
    return LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC).getYear();
  }
}
