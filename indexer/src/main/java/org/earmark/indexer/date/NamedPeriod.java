package org.earmark.indexer.date;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a century, a decade, a season, a quarter or a week. Its text is already folded. */
final class NamedPeriod {
  private static final String THIRD = "(?:the )?(?:(early|mid|late)[- ])?";
  private static final Pattern UNKNOWN_DIGITS =
      Pattern.compile("([12]\\d\\d?)([xu]{1,2})(?:-xx){0,2}");
  private static final Pattern SIGNIFICANT_DIGITS = Pattern.compile("([12]\\d{3})s([23])");
  private static final Pattern DECADE = Pattern.compile(THIRD + "([12]\\d\\d0|'?[3-9]0)(?:'?s|er)");
  private static final Pattern CENTURY =
      Pattern.compile(THIRD + "([12]\\d)(?:st|th) c(?:entury|ent\\.?|\\.)?");
  private static final Pattern PART_OF_YEAR =
      Pattern.compile("([a-z]+|[qh][1-4])(?: of|,)?[- /]([12]\\d{3})");
  private static final Pattern YEAR_AND_PART =
      Pattern.compile("([12]\\d{3}),?[- /]?([a-z]+|[qh][1-4])");
  private static final Pattern EDTF_CODE = Pattern.compile("([12]\\d{3})-(2[1-9]|3\\d|4[01])");
  private static final Pattern WEEK = Pattern.compile("([12]\\d{3})-?w(\\d\\d)(?:-?([1-7]))?");

  /** The first month and the number of months, for EDTF's codes from 21 on. */
  private static final int[][] CODES = {
    {3, 3},
    {6, 3},
    {9, 3},
    {12, 3}, // seasons
    {3, 3},
    {6, 3},
    {9, 3},
    {12, 3}, // seasons in the north
    {9, 3},
    {12, 3},
    {3, 3},
    {6, 3}, // seasons in the south
    {1, 3},
    {4, 3},
    {7, 3},
    {10, 3}, // quarters
    {1, 4},
    {5, 4},
    {9, 4}, // thirds
    {1, 6},
    {7, 6} // halves
  };

  private static final int FIRST_CODE = 21;

  private NamedPeriod() {}

  static Optional<Interval> read(String text) {
    Matcher parts = UNKNOWN_DIGITS.matcher(text);
    if (parts.matches() && parts.end(2) == 4) {
      int years = parts.group(2).length() == 1 ? 10 : 100;
      return Optional.of(Interval.years(Integer.parseInt(parts.group(1)) * years, years));
    }
    if (parts.usePattern(SIGNIFICANT_DIGITS).matches()) {
      int years = parts.group(2).equals("3") ? 10 : 100;
      return Optional.of(Interval.years(Integer.parseInt(parts.group(1)) / years * years, years));
    }
    if (parts.usePattern(DECADE).matches()) {
      int first = Integer.parseInt(parts.group(2).replace("'", ""));
      return Optional.of(third(parts.group(1), first < 100 ? 1900 + first : first, 10));
    }
    if (parts.usePattern(CENTURY).matches()) {
      return Optional.of(third(parts.group(1), 100 * (Integer.parseInt(parts.group(2)) - 1), 100));
    }
    if (parts.usePattern(PART_OF_YEAR).matches()) {
      return partOfYear(Integer.parseInt(parts.group(2)), parts.group(1));
    }
    if (parts.usePattern(YEAR_AND_PART).matches()) {
      return partOfYear(Integer.parseInt(parts.group(1)), parts.group(2));
    }
    if (parts.usePattern(EDTF_CODE).matches()) {
      return code(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
    return parts.usePattern(WEEK).matches() ? week(parts) : Optional.empty();
  }

  /** The thirds overlap, because people draw their limits differently. */
  private static Interval third(@Nullable String which, int firstYear, int years) {
    return which == null
        ? Interval.years(firstYear, years)
        : Interval.years(
            firstYear + List.of("early", "mid", "late").indexOf(which) * 3 * years / 10,
            4 * years / 10);
  }

  private static Optional<Interval> partOfYear(int year, String part) {
    return switch (part) {
      case "spring" -> months(year, 3, 3);
      case "summer" -> months(year, 6, 3);
      case "autumn", "fall" -> months(year, 9, 3);
      case "q1", "q2", "q3", "q4" -> months(year, 3 * (part.charAt(1) - '1') + 1, 3);
      case "h1", "early" -> months(year, 1, 6);
      case "mid" -> months(year, 4, 6);
      case "h2", "late" -> months(year, 7, 6);
      case "easter" -> months(year, 3, 2);
      case "christmas", "xmas" -> months(year, 12, 1);
      // Winter lies at both ends of a year.
      case "winter" -> months(year, 1, 12);
      default -> Optional.empty();
    };
  }

  /** Returns empty where the code is more likely the end of a span of years, as in 1920-21. */
  private static Optional<Interval> code(int year, int code) {
    int yearsLater = code - year % 100;
    if (yearsLater > 0 && (yearsLater < 10 || (year < 2000 && code > 24))) {
      return Optional.empty();
    }
    return months(year, CODES[code - FIRST_CODE][0], CODES[code - FIRST_CODE][1]);
  }

  private static Optional<Interval> week(Matcher parts) {
    // The fourth of January is always in week 1.
    LocalDate anchor = LocalDate.of(Integer.parseInt(parts.group(1)), 1, 4);
    int week = Integer.parseInt(parts.group(2));
    if (!anchor.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week)) {
      return Optional.empty();
    }
    LocalDate monday = anchor.with(DayOfWeek.MONDAY).plusWeeks(week - 1L);
    return Optional.of(
        parts.group(3) == null
            ? Interval.of(monday, 1, ChronoUnit.WEEKS)
            : Interval.of(monday.plusDays(Long.parseLong(parts.group(3)) - 1), 1, ChronoUnit.DAYS));
  }

  private static Optional<Interval> months(int year, int first, int count) {
    return Optional.of(Interval.of(LocalDate.of(year, first, 1), count, ChronoUnit.MONTHS));
  }
}
