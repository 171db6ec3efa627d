package org.earmark.indexer.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.language.files.TextFiles;

/**
 * The sheets of a CSV file or an Excel workbook that have a column of files.
 *
 * @param notes what was left out of the file
 */
public record TableFile(List<Sheet> sheets, List<String> notes) {
  /** Reads a file by its content, whatever its extension. The code page applies to CSV. */
  public static TableFile read(Path file, Charset codePage) throws IOException {
    TableFile table = Workbook.isWorkbook(file) ? ofWorkbook(file) : ofCsv(file, codePage);
    if (table.sheets.isEmpty()) {
      throw new IOException(
          file
              + " needs a row of two or more headings, of which one is: "
              + String.join(", ", Headings.USUAL_KEYS));
    }
    for (Sheet sheet : table.sheets) {
      Optional<String> fault = sheet.fault();
      if (fault.isPresent()) {
        throw new IOException(file + fault.get());
      }
    }
    return table;
  }

  private static TableFile ofCsv(Path file, Charset codePage) throws IOException {
    List<Layout> layouts = CsvLayouts.of(TextFiles.read(file, codePage));
    return new TableFile(
        layouts.isEmpty() ? List.of() : List.of(new Sheet("", layouts)), List.of());
  }

  private static TableFile ofWorkbook(Path file) throws IOException {
    Workbook book = Workbook.read(file);
    List<Sheet> sheets = new ArrayList<>();
    List<String> notes = new ArrayList<>(book.notes());
    book.grids()
        .forEach(
            (name, grid) -> {
              List<Layout> layouts =
                  IntStream.range(0, Grid.MAX_ROWS_ABOVE)
                      .boxed()
                      .flatMap(row -> Layout.at(grid, row).stream())
                      .limit(Layout.MAX_FOR_A_SHEET)
                      .toList();
              if (!layouts.isEmpty()) {
                sheets.add(
                    new Sheet(book.grids().size() > 1 ? "sheet '" + name + "', " : "", layouts));
              } else if (grid.rows().stream().anyMatch(row -> !row.isEmpty())) {
                notes.add("sheet '" + name + "' is left out: it has no heading such as 'file'");
              }
            });
    return new TableFile(sheets, notes);
  }
}
