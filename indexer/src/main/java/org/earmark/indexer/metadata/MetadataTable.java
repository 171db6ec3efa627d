package org.earmark.indexer.metadata;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.earmark.language.files.TextFiles;

/**
 * A CSV table of metadata about recordings, as saved by a spreadsheet. The heading row is the first
 * row that has a file name column. The separator is detected from that row.
 */
public record MetadataTable(Path file, List<Row> rows) {
  private static final List<String> KEY_HEADINGS =
      List.of("file", "filename", "file_name", "path", "recording");

  /** One row of the table, with the row number that a spreadsheet shows. */
  public record Row(long number, String recording, Map<String, String> values) {}

  public static MetadataTable read(Path file, Charset codePage) throws IOException {
    String text = TextFiles.read(file, codePage);
    List<String> lines = text.lines().toList();
    int offset = 0;
    for (int n = 0; n < Math.min(lines.size(), 50); n++) {
      offset = text.indexOf(lines.get(n), offset);
      for (String separator : List.of(",", ";", "\t", "|")) {
        List<String> headings =
            Arrays.stream(lines.get(n).split(Pattern.quote(separator), -1))
                .map(Recording::fieldName)
                .toList();
        if (headings.stream().filter(heading -> !heading.isEmpty()).count() > 1
            && keyOf(headings).isPresent()) {
          return new MetadataTable(file, rows(file, text.substring(offset), separator, n));
        }
      }
      offset += lines.get(n).length();
    }
    throw new IOException(
        file
            + " needs a row of two or more headings, of which one is: "
            + String.join(", ", KEY_HEADINGS));
  }

  private static Optional<String> keyOf(List<String> headings) {
    return KEY_HEADINGS.stream().filter(headings::contains).findFirst();
  }

  private static List<Row> rows(Path file, String text, String separator, int rowsAbove)
      throws IOException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    List<CSVRecord> records;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      records = parser.getRecords();
    } catch (UncheckedIOException e) {
      throw new IOException(file + " has a quote that is never closed: " + Causes.ofRoot(e), e);
    }
    List<String> headings = records.get(0).stream().map(Recording::fieldName).toList();
    String key =
        keyOf(headings)
            .orElseThrow(() -> new IOException(file + ": its headings are wrongly quoted"));
    List<Row> rows = new ArrayList<>();
    for (CSVRecord record : records.subList(1, records.size())) {
      long number = rowsAbove + record.getRecordNumber();
      Map<String, String> values = new TreeMap<>();
      for (int i = 0; i < record.size(); i++) {
        String cell = record.get(i).replaceAll("^[\\h\\v]+|[\\h\\v]+$", "");
        if (!cell.isEmpty() && i >= headings.size()) {
          throw new IOException(
              file
                  + ", row "
                  + number
                  + ": '"
                  + cell
                  + "' lies past the last heading."
                  + " Put quotes around a cell that holds '"
                  + separator
                  + "'");
        }
        if (!cell.isEmpty() && !headings.get(i).isEmpty()) {
          values.merge(headings.get(i), cell, (a, b) -> a + "; " + b);
        }
      }
      String recording = Objects.requireNonNullElse(values.remove(key), "");
      if (!recording.isEmpty() || !values.isEmpty()) {
        rows.add(new Row(number, recording, values));
      }
    }
    return rows;
  }

  /**
   * Matches rows to recordings, and returns the values by recording id. A row may give any trailing
   * part of the path, in any case, with or without the file extension. A row that matches no
   * recording, or several, causes a warning.
   */
  public Map<String, Map<String, String>> match(
      List<Recording> recordings, Consumer<String> warnings) {
    Map<String, List<Recording>> bySuffix = new HashMap<>();
    for (Recording recording : recordings) {
      Set<String> suffixes = new HashSet<>();
      for (String path :
          List.of(comparable(recording.path().toString()), comparable(recording.name()))) {
        for (int from = 0;
            from >= 0;
            from = path.indexOf('/', from) < 0 ? -1 : path.indexOf('/', from) + 1) {
          suffixes.add(path.substring(from));
          suffixes.add(path.substring(from).replaceFirst("\\.[^./]*$", ""));
        }
      }
      suffixes.forEach(
          suffix -> bySuffix.computeIfAbsent(suffix, t -> new ArrayList<>()).add(recording));
    }
    Map<String, Map<String, String>> matched = new HashMap<>();
    for (Row row : rows) {
      List<Recording> named = bySuffix.getOrDefault(comparable(row.recording()), List.of());
      List<Recording> exact = named.stream().filter(r -> r.name().equals(row.recording())).toList();
      named = exact.isEmpty() ? named : exact;
      String problem =
          named.isEmpty() ? "no indexed recording" : "several recordings; add its folder";
      if (named.size() != 1) {
        warnings.accept(
            "row " + row.number() + " is left out: '" + row.recording() + "' names " + problem);
      } else {
        Map<String, String> values =
            matched.computeIfAbsent(named.get(0).id(), id -> new TreeMap<>());
        row.values()
            .forEach(
                (field, value) ->
                    values.merge(field, value, (a, b) -> a.equals(b) ? a : a + "; " + b));
      }
    }
    return matched;
  }

  private static String comparable(String path) {
    String plain = Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    return plain.replace('\\', '/').replaceFirst("^\\./", "");
  }
}
