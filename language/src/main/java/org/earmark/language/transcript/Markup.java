package org.earmark.language.transcript;

import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Removes tags and style codes from a line, and resolves its character references. */
final class Markup {
  /** Ruby text is a reading aid, and a line break or a change of voice parts two words. */
  private static final Pattern BREAK =
      Pattern.compile(
          "(?i)<rt\\b[^<>]*+>[^<]*+|</?(?:br|p|v)\\b[^<>]*+>|\\\\(?-i:[Nh])|<\\|[^<>]*+>");

  /**
   * A tag, a time within a cue, or a style code of SubStation Alpha, MicroDVD, Markdown or a
   * terminal.
   */
  private static final Pattern CODE =
      Pattern.compile(
          "</?\\p{L}[^<>]*+>|<\\d[\\d:.,]*+>|\\{(?:\\\\|\\p{Alpha}:|/?[biu](?=}))[^{}]*+}|\\*\\*|\\e\\[[\\d;]*+m");

  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]");

  private Markup() {}

  /** Runs of spaces are kept, since they can set a name apart from a time. */
  static String plain(String line) {
    String text = CODE.matcher(BREAK.matcher(line).replaceAll(" ")).replaceAll("");
    String resolved = text.contains("&") ? Parser.unescapeEntities(text, true) : text;
    return INVISIBLE
        .matcher(resolved)
        .replaceAll("")
        .replace("\t", "  ")
        .replaceAll("[\\h\\v\\p{Cc}]", " ")
        .strip();
  }
}
