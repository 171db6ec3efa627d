package org.earmark.indexer.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The rows of cells of a sheet, or of a CSV file from some line on.
 *
 * @param rowsAbove how many rows a spreadsheet shows above the first
 * @param separator the one between a CSV file's cells, or empty for a workbook
 * @param unclosedQuote whether a CSV file ends inside a quoted cell, after these rows
 */
record Grid(List<List<String>> rows, int rowsAbove, String separator, boolean unclosedQuote) {
  /** Headings are looked for in this many rows. */
  static final int MAX_ROWS_ABOVE = 50;

  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\v\\p{Cf}]+|(?<![\\h\\v])[\\h\\v]+$");

  static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  /** Empty outside the grid. */
  String cell(int row, int column) {
    return row >= 0 && row < rows.size() && column < rows.get(row).size()
        ? rows.get(row).get(column)
        : "";
  }

  int width(int row) {
    return row >= 0 && row < rows.size() ? rows.get(row).size() : 0;
  }
}
