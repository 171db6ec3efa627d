package org.earmark.cli.command;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.earmark.language.files.TextFiles;

/** Reads a text file that has one query on each line. */
final class QueryList {
  private QueryList() {}

  static List<String> read(Path file, Charset codePage) throws IOException {
    List<String> queries =
        TextFiles.read(file, codePage)
            .lines()
            .map(line -> line.replaceAll("^\\h+|\\h+$", ""))
            .filter(line -> !line.isBlank())
            .toList();
    if (queries.isEmpty()) {
      throw new IOException(file + " holds no queries");
    }
    return queries;
  }
}
