package org.earmark.spotter.baseline;

import java.util.List;
import org.earmark.spotter.Phoneme;

/** The phonemes by their manner, for the hierarchical classifier. A node is a set of phonemes. */
final class PhonemeTree {
  private static final List<String> GROUPS =
      List.of(
          "B D G P T K CH JH F TH S SH HH V DH Z ZH",
          "B D G P T K",
          "B D G",
          "P T K",
          "CH JH",
          "F TH S SH HH V DH Z ZH",
          "F TH S SH HH",
          "V DH Z ZH",
          "M N NG L R W Y IY IH EH EY AE AH ER AA AO OW UH UW AW AY OY",
          "M N NG",
          "L R W Y",
          "IY IH EH EY AE AH ER AA AO OW UH UW AW AY OY",
          "IY IH EH EY AE",
          "AH ER",
          "AA AO OW UH UW",
          "AW AY OY");

  /** By column, a bit for each node from below the root down to the phoneme's own leaf. */
  private static final long[] PATHS = Phoneme.ALL.stream().mapToLong(PhonemeTree::path).toArray();

  private PhonemeTree() {}

  /** γ: the number of edges between two phonemes. */
  static int distance(int a, int b) {
    return Long.bitCount(PATHS[a] ^ PATHS[b]);
  }

  /**
   * Returns the change in a phoneme's score when each node that is only on the true label's path
   * gains one, and each node that is only on the predicted label's path loses one.
   */
  static int shift(int column, int label, int predicted) {
    return Long.bitCount(PATHS[column] & PATHS[label] & ~PATHS[predicted])
        - Long.bitCount(PATHS[column] & PATHS[predicted] & ~PATHS[label]);
  }

  private static long path(Phoneme phoneme) {
    long path = 1L << phoneme.column();
    for (int group = 0; group < GROUPS.size(); group++) {
      if (List.of(GROUPS.get(group).split(" ")).contains(phoneme.name())) {
        path |= 1L << (Phoneme.ALL.size() + group);
      }
    }
    return path;
  }
}
