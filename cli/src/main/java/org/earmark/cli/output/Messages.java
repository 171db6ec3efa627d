package org.earmark.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** Formats and prints messages for a terminal. */
public final class Messages {
  private Messages() {}

  public static void print(PrintWriter err, String message) {
    err.println("earmark: " + sanitise(message));
  }

  /**
   * Replaces control and bidirectional formatting characters, so that a file name or a query cannot
   * send escape sequences to the terminal or reorder its text.
   */
  public static String sanitise(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", "\uFFFD");
  }

  /** Formats a position in a recording as {@code H:MM:SS.ss}. */
  public static String timestamp(double seconds) {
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
