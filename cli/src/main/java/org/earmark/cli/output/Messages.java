package org.earmark.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** Words for a person at a terminal. */
public final class Messages {
  private Messages() {}

  public static void print(PrintWriter err, String message) {
    err.println("earmark: " + plain(message));
  }

  /** Control characters in a file name or a query must not reach the terminal as commands. */
  public static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", "\uFFFD");
  }

  /** A place in a recording, as hours, minutes and seconds. */
  public static String clock(double seconds) {
    long hundredths = Math.round(seconds * 100);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%05.2f",
        hundredths / 360_000,
        hundredths / 6000 % 60,
        hundredths % 6000 / 100.0);
  }

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static void requireWritten(PrintWriter out) throws IOException {
    if (out.checkError()) {
      throw new IOException("the results could not all be written: the output is closed or full");
    }
  }
}
