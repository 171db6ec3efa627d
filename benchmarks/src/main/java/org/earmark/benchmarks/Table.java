package org.earmark.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;

/** Builds a Markdown table, and echoes each row to standard error to show progress. */
public final class Table {
  private final StringBuilder text = new StringBuilder();

  public Table(String... heading) {
    row((Object[]) heading);
    text.append("|---".repeat(heading.length)).append("|\n");
  }

  public void row(Object... cells) {
    String row = Arrays.stream(cells).map(Object::toString).collect(joining(" | ", "| ", " |\n"));
    text.append(row);
    System.err.print(row);
  }

  public static String fixed(double value, int digits) {
    return String.format(Locale.ROOT, "%,." + digits + "f", value);
  }

  public static String percent(double fraction, int digits) {
    return fixed(100 * fraction, digits) + "%";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
