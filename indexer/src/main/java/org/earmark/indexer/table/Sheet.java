package org.earmark.indexer.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.date.DateFields;

/**
 * A CSV file or one sheet of a workbook, with every layout that it may have. A title can look like
 * headings, and several columns can look like the file's, so the rows decide: the best reading is
 * the one that names the most recordings.
 */
public final class Sheet {
  private static final RecordingPaths NO_RECORDINGS = new RecordingPaths(List.of());

  /** One row, with the number that a spreadsheet shows. */
  public record Row(long number, String recording, Map<String, String> values) {}

  /**
   * A layout and a key, with the evidence for them.
   *
   * @param recordings how many different ones its rows name
   * @param matchingRows how many rows name one, which is more if the key confuses files
   * @param fileNames how many of its cells end in an extension
   */
  private record Reading(
      Layout layout, Layout.Key key, long recordings, long matchingRows, long fileNames) {
    static final Comparator<Reading> BEST_FIRST =
        Comparator.<Reading>comparingLong(reading -> -reading.recordings)
            .thenComparingLong(Reading::matchingRows)
            .thenComparingLong(reading -> -reading.fileNames)
            // Of two rows above the same files, the upper one is a title.
            .thenComparingInt(
                reading ->
                    reading.recordings + reading.fileNames > 0
                        ? -reading.layout.number(reading.layout.headingRow())
                        : 0)
            .thenComparing(reading -> reading.layout.fault().isPresent())
            .thenComparingInt(reading -> reading.layout.headings().rank(reading.key.name()));

    static Reading of(Layout layout, Layout.Key key, RecordingPaths paths) {
      List<String> files = layout.rows().mapToObj(row -> layout.file(row, key)).toList();
      List<String> ids =
          files.stream()
              .map(paths::namedBy)
              .filter(named -> named.size() == 1)
              .map(named -> named.get(0).id())
              .toList();
      return new Reading(
          layout,
          key,
          ids.stream().distinct().count(),
          ids.size(),
          files.stream().filter(Layout::hasExtension).count());
    }
  }

  private final String label;
  private final List<Layout> layouts;

  /** The label starts each warning. There is at least one layout. */
  Sheet(String label, List<Layout> layouts) {
    this.label = label;
    this.layouts = layouts;
  }

  /** The rows, in the reading that looks best without any recordings. */
  public List<Row> rows() {
    return rows(best(layouts, NO_RECORDINGS), NO_RECORDINGS);
  }

  /** What is wrong with that reading. */
  Optional<String> fault() {
    return best(layouts, NO_RECORDINGS).layout().fault();
  }

  /**
   * Adds each row's values to those of its recording. A row that names none, or several, causes a
   * warning.
   */
  public void match(
      RecordingPaths paths,
      Map<String, Map<String, String>> valuesById,
      Consumer<String> warnings) {
    Reading reading =
        best(layouts.stream().filter(layout -> layout.fault().isEmpty()).toList(), paths);
    List<Row> rows = rows(reading, paths);
    List<Map<String, String>> values =
        DateFields.withHints(rows.stream().map(Row::values).toList());
    Map<String, Set<String>> spellings = new HashMap<>();
    for (Row row : rows) {
      List<Recording> named = paths.namedBy(row.recording());
      if (named.size() == 1) {
        spellings
            .computeIfAbsent(named.get(0).id(), id -> new HashSet<>())
            .add(RecordingPaths.comparable(row.recording()));
      }
    }
    for (int n = 0; n < rows.size(); n++) {
      Row row = rows.get(n);
      List<Recording> named = paths.namedBy(row.recording());
      // A path with unknown folders counts only if no other row has a claim to its recording.
      if (named.size() == 1
          && paths.endingIn(row.recording()).isEmpty()
          && spellings.getOrDefault(named.get(0).id(), Set.of()).size() > 1) {
        named = List.of();
      }
      if (named.size() == 1) {
        merge(values.get(n), valuesById.computeIfAbsent(named.get(0).id(), id -> new TreeMap<>()));
      } else {
        warnings.accept(
            label
                + "row "
                + row.number()
                + " is left out: '"
                + row.recording()
                + "' names "
                + (named.isEmpty()
                    ? "no indexed recording"
                    : "several recordings; add its folder"));
      }
    }
    reading.layout().valueWithoutHeading().ifPresent(warning -> warnings.accept(label + warning));
    shortYear(rows, values).ifPresent(warning -> warnings.accept(label + warning));
  }

  private static Reading best(List<Layout> layouts, RecordingPaths paths) {
    return layouts.stream()
        .flatMap(layout -> layout.keys().stream().map(key -> Reading.of(layout, key, paths)))
        .min(Reading.BEST_FIRST)
        .orElseThrow();
  }

  private static List<Row> rows(Reading reading, RecordingPaths paths) {
    Layout layout = reading.layout();
    List<Layout.Key> keys = layout.keys();
    return layout
        .rows()
        .mapToObj(
            row ->
                new Row(
                    layout.number(row),
                    file(reading, keys, row, paths),
                    layout.values(row, reading.key())))
        .filter(row -> !row.recording().isEmpty() || !row.values().isEmpty())
        .toList();
  }

  /**
   * A row's file, from another column if the chosen one does not settle it. That column must narrow
   * down the chosen one, or stand in for an empty cell, or name another file, such as a copy.
   */
  private static String file(
      Reading reading, List<Layout.Key> keys, int row, RecordingPaths paths) {
    String chosen = reading.layout().file(row, reading.key());
    List<Recording> named = paths.namedBy(chosen);
    if (named.size() == 1) {
      return chosen;
    }
    for (Layout.Key key : keys) {
      String other = reading.layout().file(row, key);
      List<Recording> found = paths.namedBy(other);
      boolean otherFile =
          Layout.hasExtension(other)
              && !RecordingPaths.lastPart(other).equals(RecordingPaths.lastPart(chosen));
      if (found.size() == 1
          && (named.isEmpty() ? chosen.isEmpty() || otherFile : named.contains(found.get(0)))) {
        return other;
      }
    }
    return chosen;
  }

  private static void merge(Map<String, String> row, Map<String, String> into) {
    row.forEach(
        (field, value) ->
            into.merge(
                field,
                value,
                (a, b) -> a.equals(b) || DateFields.isHint(field) ? a : a + "; " + b));
  }

  private static Optional<String> shortYear(List<Row> rows, List<Map<String, String>> values) {
    for (int n = 0; n < rows.size(); n++) {
      for (Map.Entry<String, String> cell : rows.get(n).values().entrySet()) {
        if (DateFields.hasShortYear(cell.getValue())
            && DateFields.read(cell.getKey(), cell.getValue(), values.get(n)).isPresent()) {
          return Optional.of(
              "years of two digits, as in '"
                  + cell.getValue()
                  + "' in row "
                  + rows.get(n).number()
                  + ", are read as 1930 to 2029");
        }
      }
    }
    return Optional.empty();
  }
}
