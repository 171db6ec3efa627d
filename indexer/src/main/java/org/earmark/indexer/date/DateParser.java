package org.earmark.indexer.date;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.text.TextFolding;

/** Reads a date, a span between two dates, or a list of either, in one order of day and month. */
final class DateParser {
  /** Longer text is prose, and trying each of its hyphens as the middle of a span would be slow. */
  private static final int MAX_SPAN_CHARACTERS = 100;

  private static final Pattern UNKNOWN_DECADE =
      Pattern.compile(
          "(?<=(?<![\\d/.-])[12]\\d)(?:--|\\?\\?)(?!\\d)|(?<=[-/.])\\?\\?|\\?\\?(?=[-/.])");
  private static final Pattern UNKNOWN_YEAR = Pattern.compile("(?<=(?<!\\d)[12]\\d\\d)[-?](?!\\d)");

  /** Marks of doubt, and other words that do not change the interval. */
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "[?~%\\[\\]{}()]|\\b(?:circa|ca|(?<!th |st )c|uhr|about|abt|around|approx|approximately|probably|possibly|perhaps|estimated|um|vers"
              + "|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?)(?![a-z])\\.?,?");

  /** What programs add to a date: a zone without a time, or the fraction of a number. */
  private static final Pattern RESIDUE =
      Pattern.compile(
          "^utc |(?<=^\\d{4}-\\d\\d-\\d\\d)(?:z|[+-]\\d\\d:\\d\\d)$|(?<=^\\d{4}|^\\d{8})\\.0$");

  private static final Pattern FOREIGN_WEEKDAY =
      Pattern.compile(
          "^(?:[a-z]{2,7}(?:[td]ag|di)|mittwoch|dimanche|lunes|martes|miercoles|jueves|viernes|saba[dt]o|domingo|domenica),? ");
  private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
  private static final Pattern FROM =
      Pattern.compile(
          "(?:from|since|not before) (.+)|(.+?) ?(?:/ ?\\.\\.|\\.\\.|/|-|\\bonwards?|\\bor later|(?:-|/|to) ?(?:present|open|unknown))");
  private static final Pattern UNTIL =
      Pattern.compile(
          "(?:until |up to |by |not after |(?:open|unknown) ?[-/]|\\.\\. ?/|\\.\\.|/) ?(.+)|(.+) or earlier");
  private static final Pattern AFTER = Pattern.compile("(?:after |post[- ])(.+)");
  private static final Pattern BEFORE = Pattern.compile("(?:before |pre[- ])(.+)");
  private static final Pattern LEADING_DAY = Pattern.compile("\\d\\d?(([/.])\\d\\d?\\2\\d{4})");
  private static final Pattern BETWEEN = Pattern.compile("between (.+) and (.+)");
  private static final Pattern MIDDLE =
      Pattern.compile(" ?(?:--?|/|\\.\\.|\\b(?:to|until|till|through|bis)\\b) ?");
  private static final List<Pattern> LIST_SEPARATORS =
      List.of(Pattern.compile("[;|&]| or | and "), Pattern.compile("[;|&,]| or | and "));

  private final DayOrder order;

  DateParser(DayOrder order) {
    this.order = order;
  }

  /** Removes what makes no difference: case, accents, spacing, weekdays and marks of doubt. */
  static String fold(String text) {
    String plain =
        TextFolding.ascii(text.replaceAll("[年月](?=\\d)", "-").replaceAll("[年月日]", ""))
            .toLowerCase(Locale.ROOT);
    plain = UNKNOWN_YEAR.matcher(UNKNOWN_DECADE.matcher(plain).replaceAll("xx")).replaceAll("x");
    plain = SPACES.matcher(QUALIFIER.matcher(plain).replaceAll("")).replaceAll(" ").strip();
    return RESIDUE.matcher(FOREIGN_WEEKDAY.matcher(plain).replaceFirst("")).replaceAll("");
  }

  /** Returns the intervals of folded text, or none if any part of it is not a date. */
  List<Interval> read(String text) {
    Optional<Interval> whole = span(text);
    if (whole.isPresent()) {
      return List.of(whole.get());
    }
    for (Pattern separator : LIST_SEPARATORS) {
      List<String> items = separator.splitAsStream(text).map(String::strip).toList();
      if (!items.equals(List.of(text))) {
        List<Interval> intervals =
            items.stream()
                .map(this::span)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (intervals.size() == items.size()) {
          return intervals;
        }
      }
    }
    return List.of();
  }

  private Optional<Interval> span(String text) {
    if (text.length() > MAX_SPAN_CHARACTERS) {
      return Optional.empty();
    }
    return single(text)
        .or(
            () ->
                closedSpan(
                    BETWEEN.matcher(text).replaceFirst("$1 to $2").replaceFirst("^from ", "")))
        .or(() -> limit(FROM, text).map(date -> new Interval(date.first(), Long.MAX_VALUE)))
        .or(() -> limit(UNTIL, text).map(date -> new Interval(Long.MIN_VALUE, date.last())))
        .or(() -> limit(AFTER, text).map(date -> new Interval(date.last() + 1, Long.MAX_VALUE)))
        .or(() -> limit(BEFORE, text).map(date -> new Interval(Long.MIN_VALUE, date.first() - 1)));
  }

  /** The one date of an open span, which is in whichever of the form's groups took part. */
  private Optional<Interval> limit(Pattern form, String text) {
    Matcher parts = form.matcher(text);
    return parts.matches()
        ? single((parts.group(1) != null ? parts.group(1) : parts.group(2)).strip())
        : Optional.empty();
  }

  private Optional<Interval> closedSpan(String text) {
    // 1987-02-30 is a wrong day, and not a span of months.
    if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return Optional.empty();
    }
    for (Matcher middle = MIDDLE.matcher(text); middle.find(); ) {
      String from = text.substring(0, middle.start());
      String to = text.substring(middle.end());
      // In 1987-03-14-16, the first hyphen is part of a date.
      if (from.matches("\\d{4}")
          && middle.group().length() == 1
          && to.matches("\\d\\d?\\D.*")
          && to.contains(middle.group())) {
        continue;
      }
      Optional<Interval> span = between(from, to).or(() -> shortened(from, to));
      if (span.isPresent()) {
        return span;
      }
    }
    return Optional.empty();
  }

  /**
   * Reads a span that writes once what its ends share: 1984-86, 1987-03-14/16, 14-16/03/1987, 14-16
   * March 1987, March 14-16, 1987.
   */
  private Optional<Interval> shortened(String from, String to) {
    if (from.matches("(?:[a-z]+ )?\\d{4}") && to.matches("\\d\\d")) {
      int year = Integer.parseInt(from.substring(from.length() - 4));
      int years = Math.floorMod(Integer.parseInt(to) - year, 100);
      return years > 0 && years <= 50
          ? between(from, Integer.toString(year + years))
          : Optional.empty();
    }
    if (from.matches("\\d{4}(?:-\\d\\d){1,2}")
        && to.matches("\\d\\d(?:-\\d\\d)?")
        && to.length() < from.length() - 4) {
      return between(from, from.substring(0, from.length() - to.length()) + to);
    }
    Matcher day = LEADING_DAY.matcher(to);
    if (from.matches("\\d\\d?\\.?") && day.matches()) {
      return new DateParser(DayOrder.DAY_FIRST).between(from.replace(".", "") + day.group(1), to);
    }
    if (!from.matches(
            "\\d\\d?(?:st|nd|rd|th|\\.)?|(?:\\d\\d?\\w{0,2}\\.? )?[a-z]+\\.?(?: \\d\\d?\\w{0,2})?")
        || !to.matches(".* \\d{4}")) {
      return Optional.empty();
    }
    String month = from.substring(0, from.indexOf(' ') + 1);
    for (int space = to.indexOf(' '); space >= 0; space = to.indexOf(' ', space + 1)) {
      String first = from + to.substring(space);
      Optional<Interval> span =
          month.matches("[a-z].*") && to.matches("\\d[^ ]* \\d{4}")
              ? between(first, month + to)
              : between(first, to);
      if (span.isPresent()) {
        return span;
      }
    }
    return Optional.empty();
  }

  private Optional<Interval> between(String from, String to) {
    return single(from)
        .flatMap(start -> single(to).map(end -> new Interval(start.first(), end.last())))
        .filter(span -> !span.isEmpty());
  }

  private Optional<Interval> single(String text) {
    return CalendarDate.read(text, order).or(() -> NamedPeriod.read(text));
  }
}
