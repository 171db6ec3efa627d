package org.earmark.indexer.metadata;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.table.RecordingPaths;
import org.earmark.indexer.table.Sheet;
import org.earmark.indexer.table.TableFile;

/** A table of metadata about recordings: a CSV file, or the sheets of an Excel workbook. */
public record MetadataTable(Path file, TableFile contents) {
  public static MetadataTable read(Path file, Charset codePage) throws IOException {
    return new MetadataTable(file, TableFile.read(file, codePage));
  }

  /** The rows of all sheets, as they read without any recordings to match. */
  public List<Sheet.Row> rows() {
    return contents.sheets().stream().flatMap(sheet -> sheet.rows().stream()).toList();
  }

  /**
   * Matches rows to recordings, and returns the values by recording id, with their date hints. A
   * row may give any trailing part of the path, in any case, with or without the file extension. A
   * row that matches no recording, or several, causes a warning.
   */
  public Map<String, Map<String, String>> match(
      List<Recording> recordings, Consumer<String> warnings) {
    contents.notes().forEach(warnings);
    var paths = new RecordingPaths(recordings);
    Map<String, Map<String, String>> matched = new HashMap<>();
    contents.sheets().forEach(sheet -> sheet.match(paths, matched, warnings));
    return matched;
  }
}
