package org.earmark.indexer.date;

import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one day, month or year, with or without a time of day. Its text is already folded. */
final class CalendarDate {
  /**
   * Two-digit years from this on are in the 1900s, and the others in the 2000s, as in spreadsheets.
   */
  private static final int CENTURY_PIVOT = 30;

  private static final String ZONE =
      "(?: ?(?:z|utc|gmt|bst|[ecmp][sd]t|[cew]es?t)\\b)?(?: ?[+-][01]\\d(?::?[0-5]\\d)?(?![\\d/.-]))?";

  /** A time with colons may stand anywhere. Without them it must follow a whole date. */
  private static final List<Pattern> TIMES =
      List.of(
          Pattern.compile(
              "(?:^|(?<=\\d)[t_]|,? (?:at )?)(?<hour>\\d\\d?)[:h](?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?(?: ?(?<half>[ap])\\.?m\\b\\.?)?"
                  + ZONE
                  + "(?= |,|$)"),
          Pattern.compile(
              "(?:(?<=^\\d{8})|(?<=^\\d{8}|^\\d{4}[-/.]\\d\\d[-/.]\\d\\d|^\\d\\d[-/.]\\d\\d[-/.]\\d{4})[t _]|(?<=^\\d{8})-(?=\\d{6}$))(?<hour>\\d\\d)[-.]?(?<minute>\\d\\d)(?:[-.]?(?<second>\\d\\d)(?:[.,]\\d+)?)?(?: ?(?<half>[ap])m)?"
                  + ZONE
                  + "$"),
          Pattern.compile(
              "(?:,? (?:at )?|(?<=-\\d\\d)t)(?<hour>\\d\\d?)(?<minute>)(?<second>)(?:(?<=t\\d\\d)| ?(?<half>[ap])\\.?m\\.?)"
                  + ZONE
                  + "$"));

  /** A day or a month, which may be given as unknown. */
  private static final String PART = "(\\d\\d?|xx|uu)";

  private static final String GAP = "(?: ?[-/._] ?| )";

  /** It leaves out 1987.5, which is a number, and 1999/00, which is a span. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?!\\d{4}\\.\\d$|\\d\\d99[-/]00$)(\\d{4})(?:"
              + GAP
              + PART
              + "(?:"
              + GAP
              + PART
              + ")?)?\\.?");

  private static final Pattern WITH_COLONS = Pattern.compile("(\\d{4}):(\\d\\d):(\\d\\d)");
  private static final Pattern COMPACT = Pattern.compile("((?:1[5-9]|20)\\d\\d)(\\d\\d)(\\d\\d)?");
  private static final Pattern YEAR_LAST =
      Pattern.compile(PART + GAP + PART + GAP + "(\\d{4}|\\d\\d)\\.?");
  private static final Pattern COMPACT_YEAR_LAST =
      Pattern.compile("(\\d\\d)(\\d\\d)((?:1[89]|20)\\d\\d)");

  /** Only where one pair is too large for a day, and so must be the year. */
  private static final Pattern SIX_DIGITS =
      Pattern.compile("(?=(?:\\d{4})?(?:3[2-9]|[4-9]))(\\d\\d)(\\d\\d)(\\d\\d)");

  /** As in 1987-03/04, which is a span of months. */
  private static final Pattern MIXED_SEPARATORS =
      Pattern.compile("\\d+ ?([-/.]) ?\\d+ ?(?!\\1)[-/.] ?\\d+");

  private static final Pattern APOSTROPHE_YEAR = Pattern.compile("'(\\d\\d)()()");
  private static final Pattern MONTH_AND_YEAR = Pattern.compile(PART + GAP + "(\\d{4})");
  private static final Pattern FILLER =
      Pattern.compile("(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:of|the|de|del|le|den)\\b");
  private static final Pattern TOKEN = Pattern.compile("\\d+|[^\\d\\s,./'_-]+");

  private CalendarDate() {}

  static Optional<Interval> read(String text, DayOrder order) {
    for (Pattern form : TIMES) {
      Matcher time = form.matcher(text);
      if (time.find()) {
        String date = text.substring(0, time.start()) + text.substring(time.end());
        Optional<Interval> moment = date(date.strip(), order).flatMap(day -> at(day, time));
        if (moment.isPresent()) {
          return moment;
        }
      }
    }
    return date(text, order);
  }

  private static Optional<Interval> at(Interval day, Matcher time) {
    int hour = number(time.group("hour"));
    int minute = number(time.group("minute"));
    int second = number(time.group("second"));
    if (time.group("half") != null && hour <= 12) {
      hour = hour % 12 + (time.group("half").equals("p") ? 12 : 0);
    }
    if (day.last() - day.first() >= TimeUnit.DAYS.toSeconds(1)
        || hour > 23
        || minute > 59
        || second > 60) {
      return Optional.empty();
    }
    long first = day.first() + 3600L * hour + 60L * minute + Math.min(second, 59);
    int length = isGiven(time.group("second")) ? 1 : isGiven(time.group("minute")) ? 60 : 3600;
    return Optional.of(new Interval(first, first + length - 1));
  }

  private static Optional<Interval> date(String text, DayOrder order) {
    if (MIXED_SEPARATORS.matcher(text).matches()) {
      return Optional.empty();
    }
    return yearFirst(YEAR_FIRST.matcher(text))
        .or(() -> yearFirst(WITH_COLONS.matcher(text)))
        .or(() -> yearFirst(COMPACT.matcher(text)))
        .or(() -> yearLast(YEAR_LAST.matcher(text), order))
        .or(() -> yearLast(COMPACT_YEAR_LAST.matcher(text), order))
        .or(() -> yearLast(SIX_DIGITS.matcher(text), order))
        .or(() -> yearFirst(APOSTROPHE_YEAR.matcher(text)))
        .or(() -> monthAndYear(MONTH_AND_YEAR.matcher(text)))
        .or(() -> withMonthName(text));
  }

  private static Optional<Interval> yearFirst(Matcher parts) {
    return parts.matches()
        ? of(parts.group(1), number(parts.group(2)), number(parts.group(3)))
        : Optional.empty();
  }

  private static Optional<Interval> yearLast(Matcher parts, DayOrder order) {
    if (!parts.matches()) {
      return Optional.empty();
    }
    int first = number(parts.group(1));
    int second = number(parts.group(2));
    if (first > 31 && parts.group(3).length() == 2) {
      return of(parts.group(1), second, number(parts.group(3)));
    }
    // Nobody knows the day of an unknown month, so the one known number is the month.
    if (first == 0 || second == 0) {
      return of(parts.group(3), first + second, 0);
    }
    return order == DayOrder.DAY_FIRST
        ? of(parts.group(3), second, first)
        : of(parts.group(3), first, second);
  }

  private static Optional<Interval> monthAndYear(Matcher parts) {
    return parts.matches() ? of(parts.group(2), number(parts.group(1)), 0) : Optional.empty();
  }

  private static Optional<Interval> withMonthName(String text) {
    List<String> tokens =
        TOKEN
            .matcher(FILLER.matcher(text).replaceAll(" "))
            .results()
            .map(MatchResult::group)
            .toList();
    List<String> numbers =
        tokens.stream().filter(token -> token.matches("\\d{1,2}|\\d{4}")).toList();
    if (numbers.isEmpty() || numbers.size() > 2 || tokens.size() != numbers.size() + 1) {
      return Optional.empty();
    }
    String word =
        tokens.stream().filter(token -> !numbers.contains(token)).findFirst().orElseThrow();
    boolean inTheMiddle = numbers.size() == 2 && tokens.get(1).equals(word);
    Optional<Month> month = word.matches("[a-z]+") ? MonthNames.of(word) : Optional.empty();
    String first = numbers.get(0);
    String last = numbers.get(numbers.size() - 1);
    boolean yearFirst = first.length() == 4 || number(first) > 31;
    if (numbers.size() == 1 && !yearFirst) {
      return Optional.empty();
    }
    int day = numbers.size() == 1 ? 0 : number(yearFirst ? last : first);
    return month
        .or(() -> inTheMiddle ? MonthNames.ofRomanNumeral(word) : Optional.empty())
        .flatMap(found -> of(yearFirst ? first : last, found.getValue(), day));
  }

  /** A month or a day of 0 is unknown. */
  private static Optional<Interval> of(String yearDigits, int month, int day) {
    int year = number(yearDigits);
    if (yearDigits.length() == 2) {
      year += year < CENTURY_PIVOT ? 2000 : 1900;
    }
    if (year < 1000 || month > 12) {
      return Optional.empty();
    }
    if (month == 0) {
      return Optional.of(Interval.years(year, 1));
    }
    YearMonth whole = YearMonth.of(year, month);
    if (day == 0) {
      return Optional.of(Interval.of(whole.atDay(1), 1, ChronoUnit.MONTHS));
    }
    return whole.isValidDay(day)
        ? Optional.of(Interval.of(whole.atDay(day), 1, ChronoUnit.DAYS))
        : Optional.empty();
  }

  private static boolean isGiven(@Nullable String digits) {
    return digits != null && !digits.isEmpty();
  }

  private static int number(@Nullable String digits) {
    return digits == null || digits.isEmpty() || !Character.isDigit(digits.charAt(0))
        ? 0
        : Integer.parseInt(digits);
  }
}
