package org.earmark.indexer.format;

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
public final class TrigramExtractor {
  static final String FIELD = "earmark.trigrams";

  /** No phoneme of a trigram is less likely than this, as a natural log-probability. */
  private static final float MIN_EACH = -3.6f;

  /** Nor are the three together. */
  private static final float MIN_TOGETHER = -5.3f;

  /** A phoneme lasts while its confidence is within this of its peak. */
  private static final float DROP = 1.0f;

  /** How far past a phoneme's ends its neighbours are looked for. */
  private static final int REACH_FRAMES = 2;

  /** Bounds the postings where the network is unsure of everything. */
  private static final int MAX_PER_PEAK = 12;

  record Posting(BytesRef term, int frame) {}

  private record Trigram(BytesRef term, float confidence) {}

  private static final int PHONEMES = Phoneme.ALL.size();

  /** By column and frame. */
  private final float[][] columns = new float[PHONEMES][];

  /** By frame, a bit for each phoneme that is likely enough. */
  private final long[] likely;

  private final List<Posting> postings = new ArrayList<>();

  private TrigramExtractor(Posteriorgram confidences) {
    likely = new long[confidences.frames()];
    for (int column = 1; column < PHONEMES; column++) {
      float[] own = confidences.column(column);
      columns[column] = own;
      for (int t = 0; t < own.length; t++) {
        if (own[t] >= MIN_EACH) {
          likely[t] |= 1L << column;
        }
      }
    }
  }

  /** The term for three phonemes, of which no two neighbours are the same. */
  public static Term term(Phoneme before, Phoneme middle, Phoneme after) {
    return new Term(FIELD, bytes(before.column(), middle.column(), after.column()));
  }

  /** An utterance's trigrams, in the order of their frames. */
  static List<Posting> of(Posteriorgram confidences) {
    var ngrams = new TrigramExtractor(confidences);
    for (int t = 0; t < ngrams.likely.length; t++) {
      for (long left = ngrams.likely[t]; left != 0; left &= left - 1) {
        ngrams.addIfPeak(Long.numberOfTrailingZeros(left), t);
      }
    }
    return ngrams.postings;
  }

  private void addIfPeak(int middle, int t) {
    float[] column = columns[middle];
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
    addTrigrams(middle, t, first, last);
  }

  private void addTrigrams(int middle, int t, int first, int last) {
    List<Trigram> trigrams = new ArrayList<>();
    long afters = heard(last + 1) & ~(1L << middle);
    for (long befores = heard(first - REACH_FRAMES) & ~(1L << middle);
        befores != 0;
        befores &= befores - 1) {
      int before = Long.numberOfTrailingZeros(befores);
      float both = best(before, first - REACH_FRAMES) + columns[middle][t];
      for (long left = afters; left != 0; left &= left - 1) {
        int after = Long.numberOfTrailingZeros(left);
        float together = both + best(after, last + 1);
        if (together >= MIN_TOGETHER) {
          trigrams.add(new Trigram(bytes(before, middle, after), together));
        }
      }
    }
    if (trigrams.size() > MAX_PER_PEAK) {
      trigrams.sort(Comparator.comparingDouble(Trigram::confidence).reversed());
    }
    for (int n = 0; n < Math.min(trigrams.size(), MAX_PER_PEAK); n++) {
      postings.add(new Posting(trigrams.get(n).term(), t));
    }
  }

  /** The phonemes that are likely anywhere within reach from a frame on. */
  private long heard(int from) {
    long heard = 0;
    for (int t = Math.max(from, 0); t < Math.min(from + REACH_FRAMES, likely.length); t++) {
      heard |= likely[t];
    }
    return heard;
  }

  private float best(int column, int from) {
    float best = MIN_EACH;
    for (int t = Math.max(from, 0); t < Math.min(from + REACH_FRAMES, likely.length); t++) {
      best = columns[column][t] > best ? columns[column][t] : best;
    }
    return best;
  }

  private static BytesRef bytes(int before, int middle, int after) {
    return new BytesRef(new byte[] {(byte) before, (byte) middle, (byte) after});
  }
}
