package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.ConfidenceLevels;

/**
 * Discards candidate windows cheaply before they are scanned. It reads a pattern's columns one at a
 * time, sums the cost (negative log-probability) of each column's best frame, and drops the window
 * once the sum exceeds a limit. Most windows are dropped after two or three columns. Not
 * thread-safe.
 */
final class WindowPruner {
  /** The cost limit in nats is this, plus {@link #MAX_COST_PER_STEP} for each distinct step. */
  private static final float BASE_MAX_COST = 4.5f;

  private static final float MAX_COST_PER_STEP = 0.5f;

  private static final int SORT_EVERY = 64;

  /** Takes a surviving window of a segment's document, with the pattern's packed columns. */
  interface Sink {
    void accept(Utterances segment, int doc, int docBase, byte[][] columns, FrameSpan window)
        throws IOException;
  }

  private static final class Column {
    final int number;

    float cost;
    int reads = 1;

    Column(int number) {
      this.number = number;
    }
  }

  /** Sorted by mean cost so far, highest first, to prune early. The order affects only speed. */
  private final List<Column> columns = new ArrayList<>();

  private final List<int[]> sources;
  private final int[] scannedColumns;

  private final float maxCost;
  private final boolean enabled;
  private final Sink sink;
  private int utterances;

  /** Creates a pruner. If it is not enabled, it keeps every window. */
  WindowPruner(PronunciationPattern pattern, boolean enabled, Sink sink) {
    this.sink = sink;
    this.enabled = enabled;
    sources = pattern.columnSources;
    scannedColumns =
        IntStream.concat(IntStream.of(pattern.scan.columns()), IntStream.of(pattern.phonemeColumns))
            .distinct()
            .toArray();
    for (int number = 0; number < pattern.phonemeColumns; number++) {
      columns.add(new Column(number));
    }
    maxCost = BASE_MAX_COST + MAX_COST_PER_STEP * columns.size();
  }

  /** Passes a document's surviving windows to the sink. */
  void offer(Utterances segment, int doc, int docBase, List<FrameSpan> windows) throws IOException {
    if (++utterances % SORT_EVERY == 0) {
      columns.sort(Comparator.comparingDouble(column -> -column.cost / column.reads));
    }
    byte[][] packed = new byte[sources.size()][];
    int frames = segment.frames(doc);
    for (FrameSpan whole : windows) {
      var window = new FrameSpan(whole.start(), Math.min(whole.end(), frames));
      float cost = 0;
      for (int n = 0; n < columns.size() && cost <= maxCost; n++) {
        Column column = columns.get(n);
        if (packed[column.number] == null) {
          packed[column.number] = read(segment, doc, sources.get(column.number));
        }
        if (enabled) {
          float columnCost = -ConfidenceLevels.best(packed[column.number], window);
          column.cost += columnCost;
          column.reads++;
          cost += columnCost;
        }
      }
      if (cost <= maxCost) {
        for (int column : scannedColumns) {
          if (packed[column] == null) {
            packed[column] = read(segment, doc, sources.get(column));
          }
        }
        sink.accept(segment, doc, docBase, packed, window);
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
