package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * Reads an outline's columns one at a time, and drops a window as soon as too many of its steps are
 * plainly nowhere in it. Most windows go after two or three columns. Not thread-safe.
 */
final class Sieve {
  /**
   * How far below certainty the steps' best frames may lie together, in nats, and for each step.
   */
  private static final float ALLOWED = 4.5f;

  private static final float ALLOWED_A_STEP = 0.5f;

  private static final int SORT_EVERY = 64;

  private static final class Column {
    final int number;
    final int[] sources;
    float lack;
    int reads = 1;

    Column(int number, Set<Phoneme> phonemes) {
      this.number = number;
      sources = phonemes.stream().mapToInt(Phoneme::column).toArray();
    }
  }

  /** Those that have lacked the most come first. The order changes only the time that it takes. */
  private final List<Column> columns = new ArrayList<>();

  /** The columns that rule no window out, each with the one that it is read from. */
  private final Map<Integer, Integer> others = new HashMap<>();

  private final float allowed;
  private final boolean strict;
  private int utterances;

  /** One that is not strict drops nothing. */
  Sieve(Outline outline, boolean strict) {
    this.strict = strict;
    outline.columns.forEach((number, phonemes) -> columns.add(new Column(number, phonemes)));
    outline.edge.ifPresent(column -> others.put(column, Posteriorgram.BOUNDARY));
    if (outline.keyword.words().size() > 1) {
      others.put(Phoneme.SIL.column(), Phoneme.SIL.column());
    }
    allowed = ALLOWED + ALLOWED_A_STEP * columns.size();
  }

  /** Offers the fast pass those of a document's windows that remain, under the number. */
  void pass(Utterances segment, int doc, List<FrameSpan> windows, FastPass fastPass, int number)
      throws IOException {
    if (++utterances % SORT_EVERY == 0) {
      columns.sort(Comparator.comparingDouble(column -> -column.lack / column.reads));
    }
    byte[][] packed = new byte[Posteriorgram.COLUMNS][];
    var confidences = new Posteriorgram(segment.frames(doc), packed);
    for (FrameSpan whole : windows) {
      var window = new FrameSpan(whole.start(), Math.min(whole.end(), confidences.frames()));
      float lack = 0;
      for (int n = 0; n < columns.size() && lack <= allowed; n++) {
        Column column = columns.get(n);
        if (packed[column.number] == null) {
          packed[column.number] = read(segment, doc, column.sources);
        }
        if (strict) {
          float own = -confidences.best(column.number, window);
          column.lack += own;
          column.reads++;
          lack += own;
        }
      }
      if (lack <= allowed) {
        for (Map.Entry<Integer, Integer> other : others.entrySet()) {
          if (packed[other.getKey()] == null) {
            packed[other.getKey()] = segment.column(other.getValue(), doc);
          }
        }
        fastPass.offer(number, confidences, window);
      }
    }
  }

  private static byte[] read(Utterances segment, int doc, int[] sources) throws IOException {
    byte[] best = segment.column(sources[0], doc);
    for (int n = 1; n < sources.length; n++) {
      Posteriorgram.keepBest(best, segment.column(sources[n], doc));
    }
    return best;
  }
}
