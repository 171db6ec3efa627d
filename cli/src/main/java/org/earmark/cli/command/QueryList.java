package org.earmark.cli.command;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.files.TextFiles;

/**
 * Reads a text file that has one query on each line, perhaps with numbers or bullets before them.
 */
final class QueryList {
  /** No query starts like this. */
  private static final Pattern MARKER =
      Pattern.compile("^(?:\\d{1,5}[.):]|\\(\\d{1,5}\\)|\\[\\d{1,5}]|[-*•–·◦▪])(?:\\h++|$)");

  /** A query may start like this, as "747 crash" does, so only the whole list can tell. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:[#Qq]|KW\\w*-)?(\\d{1,5})(?:\\h*+[-–.,;:)]\\h++|[.,;:)](?!\\d)|\\h++)(.+)");

  private QueryList() {}

  static List<String> read(Path file, Charset codePage) throws IOException {
    List<String> lines =
        TextFiles.read(file, codePage)
            .lines()
            .map(line -> line.replaceAll("^\\h+|\\h+$", ""))
            .filter(line -> !line.isBlank() && !line.matches("#+(\\h.*)?"))
            .toList();
    List<String> queries =
        withoutNumbers(lines)
            .orElseGet(
                () ->
                    lines.stream()
                        .map(line -> MARKER.matcher(line).replaceFirst(""))
                        .filter(line -> !line.isEmpty())
                        .toList());
    if (queries.isEmpty()) {
      throw new IOException(file + " holds no queries");
    }
    return queries;
  }

  /** Empty unless every line has a number, and those count from 1 or stand in a column. */
  private static Optional<List<String>> withoutNumbers(List<String> lines) {
    List<String> queries = new ArrayList<>();
    boolean counting = lines.size() > 1;
    boolean column = true;
    for (String line : lines) {
      Matcher numbered = NUMBER.matcher(line);
      if (!numbered.matches()) {
        return Optional.empty();
      }
      queries.add(numbered.group(2));
      counting &= Integer.parseInt(numbered.group(1)) == queries.size();
      column &= line.substring(0, numbered.start(2)).contains("\t");
    }
    return counting || column ? Optional.of(queries) : Optional.empty();
  }
}
