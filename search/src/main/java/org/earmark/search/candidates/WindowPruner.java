package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.ConfidenceLevels;

/**
 * Reads an outline's columns one at a time, and drops a window as soon as too many of its steps are
 * plainly nowhere in it. Most windows go after two or three columns. Not thread-safe.
 */
final class WindowPruner {
  /**
   * How far below certainty the steps' best frames may lie together, in nats, and for each step.
   */
  private static final float ALLOWED = 4.5f;

  private static final float ALLOWED_PER_STEP = 0.5f;

  private static final int SORT_EVERY = 64;

  private static final class Column {
    final int number;

    float cost;
    int reads = 1;

    Column(int number) {
      this.number = number;
    }
  }

  /** Those that have lacked the most come first. The order changes only the time that it takes. */
  private final List<Column> columns = new ArrayList<>();

  private final List<int[]> sources;
  private final int[] scannedColumns;

  private final float allowed;
  private final boolean enabled;
  private int utterances;

  /** One that is not strict drops nothing. */
  WindowPruner(PronunciationPattern pattern, boolean enabled) {
    this.enabled = enabled;
    sources = pattern.columnSources;
    scannedColumns = pattern.scan.columns();
    for (int number = 0; number < pattern.phonemeColumns; number++) {
      columns.add(new Column(number));
    }
    allowed = ALLOWED + ALLOWED_PER_STEP * columns.size();
  }

  /** Offers the fast pass those of a document's windows that remain, under the number. */
  void offer(Utterances segment, int doc, List<FrameSpan> windows, FastPass fastPass, int number)
      throws IOException {
    if (++utterances % SORT_EVERY == 0) {
      columns.sort(Comparator.comparingDouble(column -> -column.cost / column.reads));
    }
    byte[][] packed = new byte[sources.size()][];
    int frames = segment.frames(doc);
    for (FrameSpan whole : windows) {
      var window = new FrameSpan(whole.start(), Math.min(whole.end(), frames));
      float cost = 0;
      for (int n = 0; n < columns.size() && cost <= allowed; n++) {
        Column column = columns.get(n);
        if (packed[column.number] == null) {
          packed[column.number] = read(segment, doc, sources.get(column.number));
        }
        if (enabled) {
          float own = -ConfidenceLevels.best(packed[column.number], window);
          column.cost += own;
          column.reads++;
          cost += own;
        }
      }
      if (cost <= allowed) {
        for (int column : scannedColumns) {
          if (packed[column] == null) {
            packed[column] = read(segment, doc, sources.get(column));
          }
        }
        fastPass.offerColumns(number, packed, window);
      }
    }
  }

  private static byte[] read(Utterances segment, int doc, int[] sources) throws IOException {
    byte[] best = segment.column(sources[0], doc);
    for (int n = 1; n < sources.length; n++) {
      ConfidenceLevels.keepBest(best, segment.column(sources[n], doc));
    }
    return best;
  }
}
