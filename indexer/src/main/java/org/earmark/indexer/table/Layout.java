package org.earmark.indexer.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One way to read a sheet: a row of headings, and the rows below it.
 *
 * @param headingRow its index in the grid
 */
record Layout(Grid grid, int headingRow, Headings headings) {
  /** Bounds the work on a table in which many cells say "Recording". */
  static final int MAX_FOR_A_SHEET = 6;

  private static final Pattern FILE_NAME =
      Pattern.compile("(?s).*\\.\\d?\\p{Alpha}\\p{Alnum}{0,4}");

  /**
   * The cells that name a row's file.
   *
   * @param folder a column to put before the name, or -1
   */
  record Key(int folder, int name) {}

  static Optional<Layout> at(Grid grid, int row) {
    return Headings.at(grid, row).map(headings -> new Layout(grid, row, headings));
  }

  static boolean hasExtension(String cell) {
    return FILE_NAME.matcher(cell).matches();
  }

  /** The rows that hold data. Blank rows and repeats of the headings do not. */
  IntStream rows() {
    return IntStream.range(headingRow + headings.rows(), grid.rows().size())
        .filter(
            row ->
                grid.rows().get(row).stream().anyMatch(cell -> !cell.isEmpty())
                    && !grid.rows().get(row).equals(grid.rows().get(headingRow)));
  }

  /** The number that a spreadsheet shows beside a row. */
  int number(int row) {
    return grid.rowsAbove() + row + 1;
  }

  /** The likeliest first. */
  List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    headings.keyColumns().forEach(name -> keys.add(new Key(-1, name)));
    for (int name : headings.keyColumns()) {
      headings.folderColumns().stream()
          .filter(folder -> folder != name)
          .forEach(folder -> keys.add(new Key(folder, name)));
    }
    return keys;
  }

  String file(int row, Key key) {
    String name = grid.cell(row, key.name());
    String folder = key.folder() < 0 ? "" : grid.cell(row, key.folder());
    return folder.isEmpty() || name.isEmpty()
        ? name
        : folder + (folder.endsWith("/") || folder.endsWith("\\") ? "" : "/") + name;
  }

  /** A row's other cells, by field. Columns with one heading are joined. */
  Map<String, String> values(int row, Key key) {
    Map<String, String> values = new TreeMap<>();
    for (int column = 0; column < headings.fields().size(); column++) {
      String field = headings.fields().get(column);
      if (column != key.name() && !field.isEmpty() && !grid.cell(row, column).isEmpty()) {
        values.merge(field, grid.cell(row, column), (a, b) -> a + "; " + b);
      }
    }
    return values;
  }

  /**
   * What makes the rows unsafe to use, as the end of a sentence that starts with the file's name.
   */
  Optional<String> fault() {
    if (grid.unclosedQuote()) {
      return Optional.of(", row " + number(grid.rows().size()) + ": a quote is never closed");
    }
    for (int row : grid.separator().isEmpty() ? new int[0] : rows().toArray()) {
      for (int column = headings.fields().size(); column < grid.width(row); column++) {
        if (!grid.cell(row, column).isEmpty()) {
          return Optional.of(
              ", row "
                  + number(row)
                  + ": '"
                  + grid.cell(row, column)
                  + "' lies past the last heading. Put quotes around a cell that holds '"
                  + grid.separator()
                  + "'");
        }
      }
    }
    return Optional.empty();
  }

  /** Names the first value that is left out because its column has no heading. */
  Optional<String> valueWithoutHeading() {
    return rows()
        .boxed()
        .flatMap(
            row ->
                IntStream.range(0, grid.width(row))
                    .filter(
                        column ->
                            !grid.cell(row, column).isEmpty()
                                && (column >= headings.fields().size()
                                    || headings.fields().get(column).isEmpty()))
                    .mapToObj(
                        column ->
                            "column "
                                + (column + 1)
                                + " is left out: it has no heading above '"
                                + grid.cell(row, column)
                                + "' in row "
                                + number(row)))
        .findFirst();
  }
}
