package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Frame-wise confidences: a column for each phoneme, and one for a word boundary.
 *
 * <p>A confidence is a natural log-probability, rounded to one of 16 levels. A column holds two
 * frames a byte, the earlier in the low bits. A query loads only the columns that it needs.
 */
public final class Posteriorgram {
  public static final int BOUNDARY = Phoneme.ALL.size();
  public static final int COLUMNS = BOUNDARY + 1;

  /** A cost is a negated confidence in whole units of this many to the nat. */
  static final int COST_UNITS = 16;

  /** The levels' costs, closest together near certainty. Part of the index format. */
  private static final int[] COSTS = {
    0, 2, 5, 9, 14, 20, 27, 35, 45, 56, 69, 84, 101, 120, 142, 168
  };

  private static final byte[] NEAREST_LEVEL = nearestLevels();

  private final int frames;
  private final byte[][] columns = new byte[COLUMNS][];

  /** Wraps packed columns, keyed by their number, without copying them. */
  public Posteriorgram(int frames, Map<Integer, byte[]> packed) {
    this.frames = frames;
    packed.forEach(
        (column, bytes) -> {
          if (bytes.length != (frames + 1) / 2) {
            throw new IllegalArgumentException(bytes.length + " bytes for " + frames + " frames");
          }
          columns[column] = bytes;
        });
  }

  /** Quantises rows of {@link #COLUMNS} natural log-probabilities. */
  public static Posteriorgram quantise(List<float[]> rows) {
    var result = new Posteriorgram(rows.size(), Map.of());
    Arrays.setAll(result.columns, column -> new byte[(rows.size() + 1) / 2]);
    for (int t = 0; t < rows.size(); t++) {
      float[] row = rows.get(t);
      for (int column = 0; column < COLUMNS; column++) {
        int cost = Math.max(0, Math.round(-row[column] * COST_UNITS));
        int level = NEAREST_LEVEL[Math.min(cost, NEAREST_LEVEL.length - 1)];
        result.columns[column][t >> 1] |= (byte) (level << (4 * (t & 1)));
      }
    }
    return result;
  }

  public int frames() {
    return frames;
  }

  /** The natural log-probability of a column's event in a frame. */
  public float confidence(int column, int frame) {
    return -cost(packed(column), frame) / (float) COST_UNITS;
  }

  /** A column as it is stored. The caller must not change it. */
  public byte[] packed(int column) {
    byte[] bytes = columns[column];
    if (bytes == null) {
      throw new IllegalStateException("column " + column + " was not loaded");
    }
    return bytes;
  }

  /** A copy of the loaded columns over a span that starts on an even frame. */
  Posteriorgram slice(FrameSpan span) {
    var slice = new Posteriorgram(span.length(), Map.of());
    for (int column = 0; column < COLUMNS; column++) {
      if (columns[column] != null) {
        slice.columns[column] =
            Arrays.copyOfRange(columns[column], span.start() / 2, (span.end() + 1) / 2);
      }
    }
    return slice;
  }

  static int cost(byte[] packed, int frame) {
    return COSTS[(packed[frame >> 1] >> (4 * (frame & 1))) & 15];
  }

  private static byte[] nearestLevels() {
    byte[] nearest = new byte[COSTS[COSTS.length - 1] + 1];
    int level = 0;
    for (int cost = 0; cost < nearest.length; cost++) {
      if (level + 1 < COSTS.length && 2 * cost > COSTS[level] + COSTS[level + 1]) {
        level++;
      }
      nearest[cost] = (byte) level;
    }
    return nearest;
  }
}
