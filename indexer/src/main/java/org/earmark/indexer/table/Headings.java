package org.earmark.indexer.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.earmark.indexer.Recording;

/**
 * A table's headings, as field names.
 *
 * @param fields one for each column, and empty for a column without a heading
 * @param rows how many rows they take, from the one that they were found in
 */
record Headings(List<String> fields, int rows) {
  /** The usual headings of the column that names the file, the likeliest first. */
  static final List<String> USUAL_KEYS =
      List.of("file", "filename", "file_name", "file_path", "path", "recording");

  private static final Pattern OTHER_KEY =
      Pattern.compile(
          "(?:(?:audio|sound|video|media|recording|source|original|master|access|digital|wav|mp3)_?)?file(?:s|_s|_?(?:name|path)(?:s|_.*)?|_location)?"
              + "|(?:full|relative|absolute|audio|media|recording)_?(?:file_?)?path|path_?name|audio|name_of_(?:the_)?file"
              + "|datei(?:name|pfad)?|(?:nom_d[eu]_)?fichier|(?:nombre_del?_)?archivo|bestand(?:snaam)?");

  private static final Pattern FOLDER =
      Pattern.compile(
          "(?:.*_)?(?:path|folder|directory|dir|location)(?:_?name)?|filepath|pathname");

  /** Reads a row as headings. It needs two, of which one is for the file. */
  static Optional<Headings> at(Grid grid, int row) {
    List<String> own =
        IntStream.range(0, grid.width(row)).mapToObj(column -> grid.cell(row, column)).toList();
    int key =
        IntStream.range(0, own.size())
            .filter(column -> isKey(Recording.fieldName(own.get(column))))
            .findFirst()
            .orElse(-1);
    if (key < 0 || continuesBelow(grid, row - 1, key)) {
      return Optional.empty();
    }
    Headings headings;
    if (continuesBelow(grid, row, key)) {
      headings = ofTwoRows(grid, row, false);
    } else if (hasSubheadings(grid, row, key)) {
      headings = ofTwoRows(grid, row, true);
    } else {
      // A heading in a cell that is merged down from the row above is stored in that row.
      headings =
          new Headings(
              IntStream.range(0, own.size())
                  .mapToObj(
                      column ->
                          Recording.fieldName(
                              own.get(column).isEmpty() && column > 0
                                  ? grid.cell(row - 1, column)
                                  : own.get(column)))
                  .toList(),
              1);
    }
    long named =
        headings.rows == 1
            ? own.stream().filter(cell -> !Recording.fieldName(cell).isEmpty()).count()
            : headings.fields.stream().filter(field -> !field.isEmpty()).count();
    return named > 1 ? Optional.of(headings) : Optional.empty();
  }

  /** The columns that may name the file, the likeliest first. */
  List<Integer> keyColumns() {
    return IntStream.range(0, fields.size())
        .filter(column -> isKey(fields.get(column)))
        .boxed()
        .sorted(Comparator.comparingInt(this::rank))
        .toList();
  }

  /** Lower for a column that is likelier to name the file. */
  int rank(int column) {
    int usual = USUAL_KEYS.indexOf(fields.get(column));
    return usual < 0 ? USUAL_KEYS.size() : usual;
  }

  /** The columns that may name the file's folder. */
  List<Integer> folderColumns() {
    return IntStream.range(0, fields.size())
        .filter(column -> FOLDER.matcher(fields.get(column)).matches())
        .boxed()
        .toList();
  }

  private static boolean isKey(String field) {
    return USUAL_KEYS.contains(field) || OTHER_KEY.matcher(field).matches();
  }

  /** Whether "File" stands above "name" or "path". */
  private static boolean continuesBelow(Grid grid, int row, int key) {
    return Recording.fieldName(grid.cell(row, key)).equals("file")
        && Recording.fieldName(grid.cell(row + 1, key)).matches("name|path");
  }

  /**
   * Whether the next row names no file, and has words below a gap in this one, as merged headings
   * leave.
   */
  private static boolean hasSubheadings(Grid grid, int row, int key) {
    List<Integer> filled =
        IntStream.range(0, grid.width(row + 1))
            .filter(column -> !grid.cell(row + 1, column).isEmpty())
            .boxed()
            .toList();
    return !filled.contains(key)
        && filled.stream()
            .allMatch(column -> Character.isLetter(grid.cell(row + 1, column).codePointAt(0)))
        && filled.stream()
            .noneMatch(column -> isKey(Recording.fieldName(grid.cell(row + 1, column))))
        && filled.stream().anyMatch(column -> grid.cell(row, column).isEmpty());
  }

  /** Joins each heading to the one below it. A merged heading also covers the gaps to its right. */
  private static Headings ofTwoRows(Grid grid, int row, boolean merged) {
    List<String> fields = new ArrayList<>();
    String upper = "";
    for (int column = 0; column < Math.max(grid.width(row), grid.width(row + 1)); column++) {
      String lower = grid.cell(row + 1, column);
      boolean covered =
          merged
              && grid.cell(row, column).isEmpty()
              && !lower.isEmpty()
              && column > 0
              && !grid.cell(row + 1, column - 1).isEmpty();
      upper = covered ? upper : grid.cell(row, column);
      fields.add(Recording.fieldName(upper + " " + lower));
    }
    return new Headings(fields, 2);
  }
}
