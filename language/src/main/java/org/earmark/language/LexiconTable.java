package org.earmark.language;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a lexicon that was saved from a spreadsheet, with headings that name its columns. */
final class LexiconTable {
  private static final Pattern WORD =
      Pattern.compile("(?i)(word|term|phrase|name|spelling|grapheme)s?");
  private static final Pattern SOUND =
      Pattern.compile("(?i)(pronunciation|phone(me)?|sounds.?like|arpabet)s?");

  /** Titles may stand above the headings. */
  private static final int MAX_TITLE_LINES = 10;

  private LexiconTable() {}

  /**
   * The entries, or empty if the lines have no such headings.
   *
   * @throws PronunciationException naming the line, if one is not valid
   */
  static Optional<List<LexiconLine>> read(List<String> lines) {
    for (int n = 0; n < Math.min(lines.size(), MAX_TITLE_LINES + 1); n++) {
      // A comment may describe the columns, and is no heading.
      for (String separator :
          lines.get(n).matches("\\h*(#|;;|//).*") ? List.<String>of() : List.of("\t", ",", ";")) {
        List<String> headings = List.of(lines.get(n).replace("\"", "").split(separator, -1));
        int word = column(headings, WORD);
        int sound = column(headings, SOUND);
        if (word >= 0 && sound >= 0) {
          return Optional.of(rows(lines, n + 1, separator, word, sound));
        }
      }
    }
    return Optional.empty();
  }

  private static int column(List<String> headings, Pattern name) {
    return IntStream.range(0, headings.size())
        .filter(n -> name.matcher(LexiconLine.trim(headings.get(n))).matches())
        .findFirst()
        .orElse(-1);
  }

  private static List<LexiconLine> rows(
      List<String> lines, int first, String separator, int word, int sound) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setCommentMarker('#')
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<LexiconLine> entries = new ArrayList<>();
    long line = first;
    try (CSVParser rows =
        CSVParser.parse(String.join("\n", lines.subList(first, lines.size())), format)) {
      for (CSVRecord row : rows) {
        line = first + rows.getCurrentLineNumber();
        if (!LexiconLine.trim(String.join("", row)).isEmpty()) {
          entries.add(
              LexiconLine.of(
                  row.isSet(word) ? row.get(word) : "", row.isSet(sound) ? row.get(sound) : ""));
        }
      }
    } catch (PronunciationException e) {
      throw new PronunciationException("line " + line + ": " + e.getMessage());
    } catch (IOException | UncheckedIOException e) {
      throw new PronunciationException("line " + (line + 1) + ": a quote is never closed");
    }
    return entries;
  }
}
