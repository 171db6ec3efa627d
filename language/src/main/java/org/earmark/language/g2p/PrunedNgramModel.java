package org.earmark.language.g2p;

import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * What {@link NgramPruner} leaves of a Kneser-Ney model: a tree of contexts in flat arrays, breadth
 * first, where a child has one more token before its parent's. Immutable.
 */
final class PrunedNgramModel implements NgramModel {
  private static final int COLUMNS = 6;
  private static final int VARINT_BITS = 7;
  private static final int VARINT_MORE = 1 << VARINT_BITS;

  private final double[][] discounts;
  private final int[][] columns;
  private final int[] tokens;
  private final int[] firstChild;
  private final int[] firstFollower;
  private final int[] followers;

  /** For each follower, its discounted count as a share of its context's total. */
  private final float[] shares;

  /** For each context, the share that is left to the shorter one. */
  private final float[] backOffs;

  /**
   * Wraps the columns without copying them.
   *
   * @param columns each context's token, total count, number of children and number of followers;
   *     then each follower's token and count
   */
  PrunedNgramModel(double[][] discounts, int[][] columns) {
    this.discounts = discounts;
    this.columns = columns;
    tokens = columns[0];
    firstChild = offsets(columns[2], 1);
    firstFollower = offsets(columns[3], 0);
    followers = columns[4];
    shares = new float[followers.length];
    backOffs = new float[tokens.length];
    int length = 0;
    int firstLonger = 1;
    for (int context = 0; context < tokens.length; context++) {
      if (context == firstLonger) {
        length++;
        firstLonger = firstChild[context];
      }
      double left = 1;
      for (int i = firstFollower[context]; i < firstFollower[context + 1]; i++) {
        int count = columns[5][i];
        double share = (count - discounts[length][Math.min(count, 3) - 1]) / columns[1][context];
        shares[i] = (float) share;
        left -= share;
      }
      backOffs[context] = (float) left;
    }
  }

  @Override
  public Prediction after(int[] history) {
    int[] contexts = new int[KneserNeyModel.ORDER];
    int found = 1;
    for (int i = history.length - 1; i >= 0; i--) {
      int child = child(contexts[found - 1], history[i]);
      if (child < 0) {
        break;
      }
      contexts[found++] = child;
    }
    int depth = found;
    return token -> {
      double probability = 1.0 / firstFollower[1];
      for (int n = 0; n < depth; n++) {
        int context = contexts[n];
        int at = follower(context, token);
        probability = (at < 0 ? 0 : shares[at]) + backOffs[context] * probability;
      }
      return probability;
    };
  }

  /** Whether the whole of an n-gram was kept, so that its probability is not just from back-off. */
  boolean has(int[] ngram) {
    int context = 0;
    for (int i = ngram.length - 2; i >= 0 && context >= 0; i--) {
      context = child(context, ngram[i]);
    }
    return context >= 0 && follower(context, ngram[ngram.length - 1]) >= 0;
  }

  /** Negative if there is none, as with {@link #follower}. */
  private int child(int context, int token) {
    return Arrays.binarySearch(tokens, firstChild[context], firstChild[context + 1], token);
  }

  private int follower(int context, int token) {
    return Arrays.binarySearch(
        followers, firstFollower[context], firstFollower[context + 1], token);
  }

  void write(DataOutput out) throws IOException {
    for (double[] row : discounts) {
      for (double discount : row) {
        out.writeDouble(discount);
      }
    }
    for (int[] column : columns) {
      var bytes = new ByteArrayOutputStream();
      for (int value : column) {
        int rest = value;
        for (; rest >= VARINT_MORE; rest >>>= VARINT_BITS) {
          bytes.write(rest | VARINT_MORE);
        }
        bytes.write(rest);
      }
      out.writeInt(column.length);
      out.writeInt(bytes.size());
      out.write(bytes.toByteArray());
    }
  }

  static PrunedNgramModel read(DataInput in) throws IOException {
    double[][] discounts = new double[KneserNeyModel.ORDER][3];
    for (double[] row : discounts) {
      for (int i = 0; i < row.length; i++) {
        row[i] = in.readDouble();
      }
    }
    int[][] columns = new int[COLUMNS][];
    for (int n = 0; n < COLUMNS; n++) {
      columns[n] = new int[in.readInt()];
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      int at = 0;
      int shift = 0;
      for (byte next : bytes) {
        columns[n][at] |= (next & (VARINT_MORE - 1)) << shift;
        at += next < 0 ? 0 : 1;
        shift = next < 0 ? shift + VARINT_BITS : 0;
      }
    }
    return new PrunedNgramModel(discounts, columns);
  }

  private static int[] offsets(int[] sizes, int first) {
    int[] offsets = new int[sizes.length + 1];
    offsets[0] = first;
    for (int i = 0; i < sizes.length; i++) {
      offsets[i + 1] = offsets[i] + sizes[i];
    }
    return offsets;
  }
}
