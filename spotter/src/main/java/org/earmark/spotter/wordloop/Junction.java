package org.earmark.spotter.wordloop;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.earmark.spotter.Wording;
import org.earmark.spotter.wordloop.WordEndLattice.WordEnd;

/**
 * The likeliest words before and after one word boundary.
 *
 * @param pmi the pointwise mutual information (PMI) of the words before with those after, which a
 *     keyword at this boundary competes with
 */
public record Junction(List<WordEnd> before, List<WordEnd> after, double pmi) {
  static final int MAX_WORDS = 6;

  private static final int HEAD_BYTES = 2;

  private static final int WORD_BYTES = Character.BYTES + 1;

  private static final float STEPS_PER_NAT = 8;

  public static final Junction NONE = new Junction(List.of(), List.of(), 0);

  /** Creates a junction from the first words of each list, which must have the likeliest first. */
  public static Junction between(
      List<WordEnd> before, List<WordEnd> after, Wording.Affinity bigrams) {
    List<WordEnd> earlier = before.stream().limit(MAX_WORDS).toList();
    List<WordEnd> later = after.stream().limit(MAX_WORDS).toList();
    return new Junction(earlier, later, mean(earlier, a -> mean(later, b -> bigrams.of(a, b))));
  }

  /** Returns the PMI of a keyword that starts here with the words before it. */
  public double pmiBefore(Wording keyword) {
    return mean(before, word -> keyword.affinity().of(word, keyword.first()));
  }

  public double pmiAfter(Wording keyword) {
    return mean(after, word -> keyword.affinity().of(keyword.last(), word));
  }

  /** Returns the logarithm of the mean ratio, weighted by the words' probabilities. */
  private static double mean(List<WordEnd> words, IntToDoubleFunction logRatio) {
    double sum = 0;
    double weights = 0;
    for (WordEnd word : words) {
      sum += Math.exp(logRatio.applyAsDouble(word.wordId()) - word.cost());
      weights += Math.exp(-word.cost());
    }
    return words.isEmpty() ? 0 : Math.log(sum / weights);
  }

  /** Reads what {@link #toBytes} wrote, from an offset. */
  public static Junction read(byte[] bytes, int offset) {
    List<WordEnd> words = new ArrayList<>();
    for (int at = offset + HEAD_BYTES; at < offset + length(bytes, offset); at += WORD_BYTES) {
      words.add(
          new WordEnd(
              (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF),
              bytes[at + Character.BYTES] / STEPS_PER_NAT));
    }
    int before = bytes[offset] >> 4;
    return new Junction(
        words.subList(0, before),
        words.subList(before, words.size()),
        bytes[offset + 1] / STEPS_PER_NAT);
  }

  /** The number of bytes of the junction at an offset. */
  public static int length(byte[] bytes, int offset) {
    int counts = bytes[offset] & 0xFF;
    return HEAD_BYTES + WORD_BYTES * ((counts >> 4) + (counts & 15));
  }

  public byte[] toBytes() {
    var packed = ByteBuffer.allocate(HEAD_BYTES + WORD_BYTES * (before.size() + after.size()));
    packed.put((byte) (before.size() << 4 | after.size())).put(quantise(pmi));
    for (List<WordEnd> side : List.of(before, after)) {
      side.forEach(word -> packed.putChar((char) word.wordId()).put(quantise(word.cost())));
    }
    return packed.array();
  }

  private static byte quantise(double nats) {
    return (byte) Math.max(-127, Math.min(Math.round(STEPS_PER_NAT * nats), 127));
  }
}
