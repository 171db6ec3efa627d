package org.earmark.evaluation;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.earmark.language.files.TextFiles;

/** One row of a text table, with its location (such as the file and line) for error messages. */
record TextRow(String location, List<String> cells) {
  /** Reads the named columns of a tab-separated file. Rows above the header row are skipped. */
  static List<TextRow> table(Path file, Charset codePage, String... columns) throws IOException {
    List<TextRow> rows = new ArrayList<>();
    List<String> heading = List.of();
    for (TextRow row : lines(file, codePage, "\t")) {
      if (heading.isEmpty()) {
        List<String> names = row.cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        heading = names.containsAll(List.of(columns)) ? names : heading;
      } else {
        rows.add(
            new TextRow(
                row.location,
                Arrays.stream(columns).map(heading::indexOf).map(row::cell).toList()));
      }
    }
    if (heading.isEmpty()) {
      throw new IOException(
          file
              + " needs a heading with these columns, between tabs: "
              + String.join(", ", columns));
    }
    return rows;
  }

  /** Splits each line that is not blank into cells. */
  static List<TextRow> lines(Path file, Charset codePage, String separator) throws IOException {
    List<String> lines = TextFiles.read(file, codePage).lines().toList();
    return IntStream.range(0, lines.size())
        .filter(n -> !lines.get(n).matches("\\h*"))
        .mapToObj(
            n ->
                new TextRow(
                    file + ", line " + (n + 1),
                    Arrays.stream(lines.get(n).replaceFirst("^ +", "").split(separator, -1))
                        .map(TextRow::unquote)
                        .toList()))
        .toList();
  }

  /** Returns a cell, or an empty string if the row is too short to have it. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  double seconds(int column) throws IOException {
    if (!cell(column).matches("\\d{1,7}(\\.\\d*)?|\\.\\d+")) {
      throw problem("'" + cell(column) + "' is not a time in seconds, such as 1.25");
    }
    return Double.parseDouble(cell(column));
  }

  IOException problem(String what) {
    return new IOException(location + ": " + what);
  }

  /** Trims a cell, and removes the quotes that a spreadsheet may have put around it. */
  private static String unquote(String cell) {
    return cell.replaceAll("^\\h+|\\h+$", "").replaceFirst("^\"(.*)\"$", "$1");
  }
}
