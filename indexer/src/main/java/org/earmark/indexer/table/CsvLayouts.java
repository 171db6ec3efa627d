package org.earmark.indexer.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Finds the ways to read a CSV file. Each line that could start the headings is tried with each
 * separator, because a title above them may have other separators, or a stray quote.
 */
final class CsvLayouts {
  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");
  private static final Pattern LINE_START = Pattern.compile("\\A|\\r\\n|[\\r\\n]");

  private CsvLayouts() {}

  static List<Layout> of(String text) throws IOException {
    List<Integer> starts =
        LINE_START
            .matcher(text)
            .results()
            .limit(Grid.MAX_ROWS_ABOVE)
            .map(MatchResult::end)
            .toList();
    List<Layout> layouts = new ArrayList<>();
    for (int line = 0; line < starts.size() && layouts.size() < Layout.MAX_FOR_A_SHEET; line++) {
      for (String separator : SEPARATORS) {
        if (Headings.at(grid(text, starts.get(line), line, separator, 2), 0).isPresent()
            && !isInsideQuotes(text, starts, line, separator)) {
          Grid grid = grid(text, starts.get(line), line, separator, Integer.MAX_VALUE);
          Layout.at(withRowAbove(grid, text, starts, separator), line == 0 ? 0 : 1)
              .ifPresent(layouts::add);
        }
      }
    }
    return layouts;
  }

  /** Whether a line continues a row of headings that starts on the line above it. */
  private static boolean isInsideQuotes(
      String text, List<Integer> starts, int line, String separator) throws IOException {
    if (line == 0) {
      return false;
    }
    Grid above = grid(text, starts.get(line - 1), line - 1, separator, 1);
    return Headings.at(above, 0).isPresent()
        && above.rows().get(0).stream().anyMatch(cell -> cell.lines().count() > 1);
  }

  /** Adds the line above a grid, which may hold a part of the headings. */
  private static Grid withRowAbove(Grid grid, String text, List<Integer> starts, String separator)
      throws IOException {
    int line = grid.rowsAbove();
    if (line == 0) {
      return grid;
    }
    List<List<String>> above =
        grid(text.substring(starts.get(line - 1), starts.get(line)), 0, 0, separator, 1).rows();
    List<List<String>> rows = new ArrayList<>(above.isEmpty() ? List.of(List.of()) : above);
    rows.addAll(grid.rows());
    return new Grid(rows, line - 1, separator, grid.unclosedQuote());
  }

  private static Grid grid(String text, int start, int line, String separator, int maxRows)
      throws IOException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    var reader = new StringReader(text);
    reader.skip(start);
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(reader, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < maxRows && records.hasNext(); ) {
        rows.add(records.next().stream().map(Grid::trim).toList());
      }
    } catch (UncheckedIOException e) {
      return new Grid(rows, line, separator, true);
    }
    return new Grid(rows, line, separator, false);
  }
}
