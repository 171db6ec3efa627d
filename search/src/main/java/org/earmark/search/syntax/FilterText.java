package org.earmark.search.syntax;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.RecordingFields;

/**
 * Writes filters that select exactly one value, year or recording. Add one to a query after a
 * space.
 */
public final class FilterText {
  /**
   * What a query would lose or misread: it straightens quotes, and turns odd spaces into plain
   * ones.
   */
  private static final Pattern NEEDS_CODE =
      Pattern.compile("[“”„‟«»＂\\h\\v\\p{Cc}\\uE000-\\uE07F&&[^ ]]");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([\"\\\\]))");

  private FilterText() {}

  /** False for metadata that filters cannot reach, because a built-in field has its name. */
  public static boolean canSelect(String field) {
    return !RecordingFields.BUILT_IN.contains(field);
  }

  /** Selects the recordings whose {@link Recording#metadata} have exactly this value. */
  public static String value(String field, String value) {
    String escaped = RecordingFields.shortForm(value).replace("\\", "\\\\").replace("\"", "\\\"");
    return field
        + "=\""
        + NEEDS_CODE
            .matcher(escaped)
            .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)))
        + "\"";
  }

  /** Selects the recordings of which this is the {@link Recording#year}. */
  public static String year(int year) {
    return RecordingFields.YEAR + ":" + year;
  }

  public static String recording(Recording recording) {
    return value(RecordingFields.PATH, recording.name());
  }

  /** Returns the value in quotes, without its escapes, or empty if the text is not in quotes. */
  static Optional<String> unquote(String text) {
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return Optional.empty();
    }
    return Optional.of(
        ESCAPE
            .matcher(text.substring(1, text.length() - 1))
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) == null
                            ? found.group(2)
                            : Character.toString(Integer.parseInt(found.group(1), 16)))));
  }
}
