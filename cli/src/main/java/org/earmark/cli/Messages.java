package org.earmark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooOldException;

/** Words for a person at a terminal. */
final class Messages {
  private Messages() {}

  static void print(PrintWriter err, String message) {
    err.println("earmark: " + plain(message));
  }

  /** Control characters in a file name or a query must not reach the terminal as commands. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", "\uFFFD");
  }

  /** The cause, after the file if the exception names one. */
  static String describe(IOException e) {
    return e instanceof FileSystemException failure
        ? failure.getFile() + ": " + cause(e)
        : cause(e);
  }

  /** Java's file exceptions give their cause by their class, and only a path as their message. */
  static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way of this folder";
    }
    if (e instanceof CorruptIndexException || e instanceof IndexFormatTooOldException) {
      return "the index is damaged; index the recordings into a new folder. " + e.getMessage();
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.toString());
  }

  /** A place in a recording, as hours, minutes and seconds. */
  static String clock(double seconds) {
    long hundredths = Math.round(seconds * 100);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%05.2f",
        hundredths / 360_000,
        hundredths / 6000 % 60,
        hundredths % 6000 / 100.0);
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
