package org.earmark.indexer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * Phoneme trigrams from the network's likely alternatives, and not from its best path alone.
 *
 * <p>Wherever a phoneme's confidence has a peak, it is joined with the likely phonemes just before
 * and just after it. A trigram's position is the frame of that peak.
 */
public final class Ngrams {
  static final String FIELD = "earmark.trigrams";

  /** No phoneme of a trigram is less likely than this, as a natural log-probability. */
  private static final float LEAST_EACH = -3.6f;

  /** Nor are the three together. */
  private static final float LEAST_TOGETHER = -5.3f;

  /** A phoneme lasts while its confidence is within this of its peak. */
  private static final float DROP = 1.0f;

  /** How far past a phoneme's ends its neighbours are looked for. */
  private static final int REACH_FRAMES = 2;

  /** Bounds the postings where the network is unsure of everything. */
  private static final int MOST_A_PEAK = 12;

  record Posting(BytesRef term, int frame) {}

  private record Heard(Phoneme phoneme, float confidence) {}

  private record Trigram(BytesRef term, float confidence) {}

  private Ngrams() {}

  /** The term for three phonemes, of which no two neighbours are the same. */
  public static Term term(Phoneme before, Phoneme middle, Phoneme after) {
    return new Term(FIELD, bytes(before, middle, after));
  }

  /** An utterance's trigrams, in the order of their frames. */
  static List<Posting> of(Posteriorgram confidences) {
    float[][] columns = new float[Phoneme.ALL.size()][confidences.frames()];
    for (int column = 0; column < columns.length; column++) {
      for (int t = 0; t < confidences.frames(); t++) {
        columns[column][t] = confidences.confidence(column, t);
      }
    }
    List<Posting> postings = new ArrayList<>();
    for (Phoneme middle : Phoneme.ALL.subList(1, columns.length)) {
      float[] column = columns[middle.column()];
      for (int t = 0; t < column.length; t++) {
        if (column[t] >= LEAST_EACH && (t == 0 || column[t] > column[t - 1])) {
          addIfPeak(columns, middle, t, postings);
        }
      }
    }
    postings.sort(Comparator.comparingInt(Posting::frame));
    return postings;
  }

  private static void addIfPeak(float[][] columns, Phoneme middle, int t, List<Posting> postings) {
    float[] column = columns[middle.column()];
    float peak = column[t];
    int first = t;
    int last = t;
    while (first > 0 && column[first - 1] >= peak - DROP) {
      if (column[--first] >= peak) {
        return;
      }
    }
    while (last + 1 < column.length && column[last + 1] >= peak - DROP) {
      if (column[++last] > peak) {
        return;
      }
    }
    List<Trigram> trigrams = new ArrayList<>();
    List<Heard> afters = heard(columns, middle, last + 1, last + REACH_FRAMES);
    for (Heard before : heard(columns, middle, first - REACH_FRAMES, first - 1)) {
      for (Heard after : afters) {
        float together = before.confidence() + peak + after.confidence();
        if (together >= LEAST_TOGETHER) {
          trigrams.add(new Trigram(bytes(before.phoneme(), middle, after.phoneme()), together));
        }
      }
    }
    trigrams.sort(Comparator.comparingDouble(Trigram::confidence).reversed());
    for (Trigram trigram : trigrams.subList(0, Math.min(trigrams.size(), MOST_A_PEAK))) {
      postings.add(new Posting(trigram.term(), t));
    }
  }

  private static List<Heard> heard(float[][] columns, Phoneme except, int first, int last) {
    List<Heard> heard = new ArrayList<>();
    for (Phoneme phoneme : Phoneme.ALL) {
      float[] column = columns[phoneme.column()];
      float best = Float.NEGATIVE_INFINITY;
      for (int t = Math.max(first, 0); t <= Math.min(last, column.length - 1); t++) {
        best = Math.max(best, column[t]);
      }
      if (best >= LEAST_EACH && phoneme != except && phoneme != Phoneme.SIL) {
        heard.add(new Heard(phoneme, best));
      }
    }
    return heard;
  }

  private static BytesRef bytes(Phoneme before, Phoneme middle, Phoneme after) {
    return new BytesRef(
        new byte[] {(byte) before.column(), (byte) middle.column(), (byte) after.column()});
  }
}
