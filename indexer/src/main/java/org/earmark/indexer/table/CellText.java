package org.earmark.indexer.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** A workbook's cell as text. A date is written as in ISO 8601, so its order is never in doubt. */
final class CellText {
  /** Excel shows 15 digits. The rest are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final int SECONDS_PER_DAY = 86_400;

  /** About the year 1000. */
  private static final int START_OF_DATES = -325_000;

  /** The day number of 1 January 10000, which Excel no longer shows as a date. */
  private static final int END_OF_DATES = 2_958_466;

  /** The parts of a number format that are no placeholders: text, padding, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|am/pm|a/p");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private CellText() {}

  /** Empty for an error such as {@code #N/A}. A workbook counts its days from 1900 or from 1904. */
  static String of(@Nullable Cell cell, boolean from1904) {
    if (cell == null || lacksValue(cell)) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number, from1904);
    }

    return Grid.trim(
        ESCAPE
            .matcher(cell.getText())
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  /** Whether a cell holds an error, or a formula whose result was not stored. */
  static boolean lacksValue(Cell cell) {
    return cell.getType() == CellType.ERROR
        || (cell.getType() == CellType.FORMULA
            && (cell.getValue() == null
                ? cell.getFormula() != null
                : cell.getText().matches("#(?:N/A|[A-Z/0]+[!?])")));
  }

  private static String number(Cell cell, BigDecimal number, boolean from1904) {
    String format = placeholders(cell);
    double days = number.doubleValue();
    if (days > START_OF_DATES && days < END_OF_DATES) {
      boolean time = format.contains("h") || format.contains("s");
      if (format.contains("y") || format.contains("d") || (format.contains("m") && !time)) {
        // Other programs than Excel write days before 1900, and count them from 30 December 1899.
        LocalDateTime moment = cell.asDate().minusDays(days < 0 && !from1904 ? 1 : 0);
        return date(moment.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS), format, time);
      }
      if (time && days >= 0) {
        long seconds = Math.round(days * SECONDS_PER_DAY);
        return String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
      }
    }
    BigDecimal shown =
        (number.scale() > 0 ? number.round(SHOWN_DIGITS) : number).stripTrailingZeros();
    String digits = Math.abs(shown.scale()) > 100 ? shown.toString() : shown.toPlainString();
    boolean padded = format.matches("0+") && digits.matches("\\d+");
    return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
  }

  /** A cell that shows a month or a year stands for all of it, if it holds the first day. */
  private static String date(LocalDateTime moment, String format, boolean time) {
    String day = moment.toLocalDate().toString();
    if (time && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return day + " " + moment.toLocalTime();
    }
    if (format.contains("d") || moment.getDayOfMonth() > 1) {
      return day;
    }
    return day.substring(
        0,
        format.contains("m") || moment.getMonthValue() > 1 ? "yyyy-mm".length() : "yyyy".length());
  }

  private static String placeholders(Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    }
    // The East Asian formats are built in, and have only a number.
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    return id >= 32 && id <= 35
        ? "hms"
        : (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "ymd" : "";
  }
}
