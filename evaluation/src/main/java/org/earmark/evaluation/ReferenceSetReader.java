package org.earmark.evaluation;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earmark.language.files.TextFiles;
import org.earmark.search.Transcript;

/**
 * Reads the reference from a speech set's folder: either from {@code keywords.tsv}, {@code
 * occurrences.tsv} and {@code utterances.tsv}, or from {@code words.ctm} and {@code queries.txt}.
 */
final class ReferenceSetReader {
  private static final String WORDS = "words.ctm";

  private ReferenceSetReader() {}

  static Reference read(Path folder, Charset codePage) throws IOException {
    Path keywords = folder.resolve("keywords.tsv");
    if (Files.exists(keywords)) {
      return ofTables(folder, codePage);
    }
    Path queries = folder.resolve("queries.txt");
    if (!Files.exists(queries) || !Files.exists(folder.resolve(WORDS))) {
      throw new IOException(
          folder
              + " must hold words.ctm and queries.txt, or keywords.tsv, occurrences.tsv and utterances.tsv");
    }
    Map<String, List<Keyword.Word>> words = words(folder, codePage);
    Collection<List<Keyword.Word>> runs = words.values();
    List<Keyword> found =
        TextFiles.read(queries, codePage)
            .lines()
            .map(line -> line.replaceAll("^[\\h\"“]+|[\\h\"”]+$", ""))
            .filter(line -> !line.isEmpty())
            .distinct()
            .map(line -> Keyword.in(runs, line, line))
            .toList();
    return new Reference(found, Reference.utterancesOf(runs), List.of(), words, queries.toString());
  }

  private static Map<String, List<Keyword.Word>> words(Path folder, Charset codePage)
      throws IOException {
    Map<String, List<Keyword.Word>> timed = new TreeMap<>();
    Transcript.read(folder.resolve(WORDS), codePage)
        .recordings()
        .forEach(
            (name, words) ->
                timed.put(
                    name,
                    words.stream()
                        .map(
                            w ->
                                new Keyword.Word(
                                    w.text(),
                                    new Span(name, w.span().startSeconds(), w.span().endSeconds())))
                        .toList()));
    return timed;
  }

  private static Reference ofTables(Path folder, Charset codePage) throws IOException {
    Map<String, Keyword> keywords = new LinkedHashMap<>();
    for (TextRow row :
        TextRow.table(folder.resolve("keywords.tsv"), codePage, "keyword", "group")) {
      String group = row.cell(1).isEmpty() ? Keyword.ALL : row.cell(1);
      keywords.put(
          row.cell(0),
          new Keyword(row.cell(0), row.cell(0), group, new ArrayList<>(), new ArrayList<>()));
    }
    for (TextRow row :
        TextRow.table(
            folder.resolve("occurrences.tsv"),
            codePage,
            "recording",
            "start",
            "end",
            "keyword",
            "status")) {
      Keyword keyword = keywords.get(row.cell(3));
      if (!row.cell(4).matches("(?i)true|ignore")) {
        throw row.problem("the status must be true or ignore, not '" + row.cell(4) + "'");
      }
      if (keyword != null) {
        (row.cell(4).equalsIgnoreCase("true") ? keyword.occurrences() : keyword.ignored())
            .add(span(row));
      }
    }
    List<Span> utterances = new ArrayList<>();
    for (TextRow row :
        TextRow.table(folder.resolve("utterances.tsv"), codePage, "recording", "start", "end")) {
      utterances.add(span(row));
    }
    return new Reference(
        List.copyOf(keywords.values()),
        utterances,
        List.of(),
        wordsBesideTables(folder, codePage),
        folder.resolve("keywords.tsv").toString());
  }

  /**
   * Reads the timed words of a set that has the three tables. No metric depends on them, so if the
   * file cannot be read the report just omits the reference's words.
   */
  private static Map<String, List<Keyword.Word>> wordsBesideTables(Path folder, Charset codePage) {
    try {
      return words(folder, codePage);
    } catch (IOException e) {
      return Map.of();
    }
  }

  private static Span span(TextRow row) throws IOException {
    if (row.seconds(2) < row.seconds(1)) {
      throw row.problem("it ends before it starts");
    }
    return new Span(row.cell(0), row.seconds(1), row.seconds(2));
  }
}
