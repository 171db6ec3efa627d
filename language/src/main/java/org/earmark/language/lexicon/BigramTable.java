package org.earmark.language.lexicon;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableMap;
import org.earmark.spotter.Wording;

/**
 * The pointwise mutual information (PMI) of word pairs, searched directly in its serialised form.
 *
 * <p>The bytes hold, in order: the number of words; for each later word, the index of its first
 * pair; the number of pairs; for each earlier word, its back-off weight, which is its PMI with any
 * word that it has no pair with; and the pairs, each an earlier word's ID and a PMI.
 */
final class BigramTable implements Wording.Affinity {
  private static final double STEPS_PER_NAT = 8;
  private static final int PAIR_BYTES = Character.BYTES + 1;

  private final ByteBuffer table;
  private final int backOffs;
  private final int pairs;

  BigramTable(byte[] bytes) {
    table = ByteBuffer.wrap(bytes);
    int words = table.getInt(0);
    backOffs = Integer.BYTES * (words + 2);
    pairs = backOffs + words;
  }

  /**
   * Serialises a table. Both arguments are indexed by word ID: a word's PMI with each word before
   * it, and its back-off weight.
   */
  static byte[] pack(List<NavigableMap<Integer, Double>> before, double[] backOffs) {
    int count = before.stream().mapToInt(NavigableMap::size).sum();
    int words = backOffs.length;
    var table = ByteBuffer.allocate(Integer.BYTES * (words + 2) + words + PAIR_BYTES * count);
    table.putInt(words).putInt(0);
    int packed = 0;
    for (NavigableMap<Integer, Double> row : before) {
      packed += row.size();
      table.putInt(packed);
    }
    for (double backOff : backOffs) {
      table.put(quantise(backOff));
    }
    for (NavigableMap<Integer, Double> row : before) {
      row.forEach((word, pmi) -> table.putChar((char) (int) word).put(quantise(pmi)));
    }
    return table.array();
  }

  @Override
  public double of(int earlier, int later) {
    if (earlier == Wording.UNKNOWN || later == Wording.UNKNOWN) {
      return 0;
    }
    int low = table.getInt(Integer.BYTES * (later + 1));
    int high = table.getInt(Integer.BYTES * (later + 2));
    while (low < high) {
      int middle = (low + high) >>> 1;
      int at = pairs + PAIR_BYTES * middle;
      int word = table.getChar(at);
      if (word == earlier) {
        return table.get(at + Character.BYTES) / STEPS_PER_NAT;
      } else if (word < earlier) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return table.get(backOffs + earlier) / STEPS_PER_NAT;
  }

  private static byte quantise(double nats) {
    return (byte) Math.max(-127, Math.min(Math.round(STEPS_PER_NAT * nats), 127));
  }
}
