package org.earmark.indexer.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * Extracts the phoneme trigrams to index from a posteriorgram. It uses all likely phonemes, and not
 * only the network's best path.
 *
 * <p>Each peak in a phoneme's confidence is combined with the likely phonemes just before and just
 * after it. A trigram's position is the frame of that peak.
 */
public final class TrigramExtractor {
  static final String FIELD = "earmark.trigrams";

  /** The minimum natural log-probability of each phoneme in a trigram. */
  private static final float MIN_PHONEME_LOG_PROB = -3.6f;

  /** The minimum sum of the three phonemes' log-probabilities. */
  private static final float MIN_TRIGRAM_LOG_PROB = -5.3f;

  /** A phoneme extends over the frames whose log-probability is within this of its peak. */
  private static final float PEAK_DROP = 1.0f;

  /** How far past a phoneme's ends its neighbours are looked for. */
  private static final int CONTEXT_FRAMES = 2;

  /** Bounds the postings where the network is unsure of everything. */
  private static final int MAX_PER_PEAK = 12;

  record Posting(BytesRef term, int frame) {}

  private record Trigram(BytesRef term, float confidence) {}

  private static final int PHONEMES = Phoneme.ALL.size();

  /** Log-probabilities, indexed by posteriorgram column and then by frame. */
  private final float[][] columns = new float[PHONEMES][];

  /** For each frame, a bit set of the phonemes that reach {@link #MIN_PHONEME_LOG_PROB}. */
  private final long[] likely;

  private final List<Posting> postings = new ArrayList<>();

  private TrigramExtractor(Posteriorgram confidences) {
    likely = new long[confidences.frames()];
    for (int column = 1; column < PHONEMES; column++) {
      float[] values = confidences.column(column);
      columns[column] = values;
      for (int t = 0; t < values.length; t++) {
        if (values[t] >= MIN_PHONEME_LOG_PROB) {
          likely[t] |= 1L << column;
        }
      }
    }
  }

  /** Returns the Lucene term of a trigram. Adjacent phonemes must differ. */
  public static Term term(Phoneme before, Phoneme middle, Phoneme after) {
    return new Term(FIELD, bytes(before.column(), middle.column(), after.column()));
  }

  /** An utterance's trigrams, in the order of their frames. */
  static List<Posting> of(Posteriorgram confidences) {
    var extractor = new TrigramExtractor(confidences);
    for (int t = 0; t < extractor.likely.length; t++) {
      for (long left = extractor.likely[t]; left != 0; left &= left - 1) {
        extractor.addIfPeak(Long.numberOfTrailingZeros(left), t);
      }
    }
    return extractor.postings;
  }

  private void addIfPeak(int middle, int t) {
    float[] column = columns[middle];
    float peak = column[t];
    int first = t;
    int last = t;
    while (first > 0 && column[first - 1] >= peak - PEAK_DROP) {
      if (column[--first] >= peak) {
        return;
      }
    }
    while (last + 1 < column.length && column[last + 1] >= peak - PEAK_DROP) {
      if (column[++last] > peak) {
        return;
      }
    }
    addTrigrams(middle, t, first, last);
  }

  private void addTrigrams(int middle, int t, int first, int last) {
    List<Trigram> trigrams = new ArrayList<>();
    long afters = likelyPhonemes(last + 1) & ~(1L << middle);
    for (long befores = likelyPhonemes(first - CONTEXT_FRAMES) & ~(1L << middle);
        befores != 0;
        befores &= befores - 1) {
      int before = Long.numberOfTrailingZeros(befores);
      float both = best(before, first - CONTEXT_FRAMES) + columns[middle][t];
      for (long left = afters; left != 0; left &= left - 1) {
        int after = Long.numberOfTrailingZeros(left);
        float logProb = both + best(after, last + 1);
        if (logProb >= MIN_TRIGRAM_LOG_PROB) {
          trigrams.add(new Trigram(bytes(before, middle, after), logProb));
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

  /** Returns the bit set of phonemes that are likely in the context window starting at a frame. */
  private long likelyPhonemes(int from) {
    long phonemes = 0;
    for (int t = Math.max(from, 0); t < Math.min(from + CONTEXT_FRAMES, likely.length); t++) {
      phonemes |= likely[t];
    }
    return phonemes;
  }

  private float best(int column, int from) {
    float best = MIN_PHONEME_LOG_PROB;
    for (int t = Math.max(from, 0); t < Math.min(from + CONTEXT_FRAMES, likely.length); t++) {
      best = columns[column][t] > best ? columns[column][t] : best;
    }
    return best;
  }

  private static BytesRef bytes(int before, int middle, int after) {
    return new BytesRef(new byte[] {(byte) before, (byte) middle, (byte) after});
  }
}
