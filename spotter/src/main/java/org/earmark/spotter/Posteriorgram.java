package org.earmark.spotter;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  static final int LEVELS = 16;

  /** The levels' costs, closest together near certainty. */
  private static final int[] COSTS =
      IntStream.range(0, LEVELS).map(Posteriorgram::costOf).toArray();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long ONES = 0x0101010101010101L;

  private static final byte[] NEAREST_LEVEL = nearestLevels();

  private final int frames;
  private final byte[][] columns;

  /** Wraps {@link #COLUMNS} packed columns without copying them. Those not loaded are null. */
  public Posteriorgram(int frames, byte[][] packed) {
    this.frames = frames;
    columns = packed;
    for (byte[] bytes : packed) {
      if (bytes != null && bytes.length != (frames + 1) / 2) {
        throw new IllegalArgumentException(bytes.length + " bytes for " + frames + " frames");
      }
    }
  }

  /** Quantises rows of {@link #COLUMNS} natural log-probabilities. */
  public static Posteriorgram quantise(List<float[]> rows) {
    var result = new Posteriorgram(rows.size(), new byte[COLUMNS][(rows.size() + 1) / 2]);
    for (int t = 0; t < rows.size(); t++) {
      float[] row = rows.get(t);
      for (int column = 0; column < COLUMNS; column++) {
        int cost = Math.max(0, (int) (0.5f - row[column] * COST_UNITS));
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

  /**
   * The highest of a column's confidences in a span, whose ends are rounded down to even frames.
   */
  public float best(int column, FrameSpan span) {
    byte[] packed = packed(column);
    int end = span.end() / 2;
    long levels = 15 * ONES;
    int at = span.start() / 2;
    if (end - at >= Long.BYTES) {
      for (; at < end; at += Long.BYTES) {
        long both = (long) LONGS.get(packed, Math.min(at, end - Long.BYTES));
        levels = least(levels, least(both, both >>> 4));
      }
      for (int bits = 32; bits >= 8; bits /= 2) {
        levels = least(levels, levels >>> bits);
      }
    }
    for (; at < end; at++) {
      levels = least(levels, least(packed[at], packed[at] >> 4));
    }
    return -COSTS[(int) levels & 15] / (float) COST_UNITS;
  }

  /** Raises each confidence of one packed column to that of another, where that is higher. */
  public static void keepBest(byte[] column, byte[] other) {
    int at = 0;
    for (; at + Long.BYTES <= column.length; at += Long.BYTES) {
      long own = (long) LONGS.get(column, at);
      long theirs = (long) LONGS.get(other, at);
      LONGS.set(column, at, least(own, theirs) | (least(own >>> 4, theirs >>> 4) << 4));
    }
    for (; at < column.length; at++) {
      column[at] =
          (byte)
              ((least(column[at], other[at]) & 15) | (least(column[at] >> 4, other[at] >> 4) << 4));
    }
  }

  /** In each byte, the lesser of the two low levels. */
  private static long least(long first, long second) {
    long a = first & (15 * ONES);
    long b = second & (15 * ONES);
    long whereSecond = ((((a | (16 * ONES)) - b) >>> 4) & ONES) * 15;
    return (b & whereSecond) | (a & ~whereSecond);
  }

  /** The same as {@link #confidence} for every frame. */
  public float[] column(int column) {
    byte[] packed = packed(column);
    float[] confidences = new float[frames];
    for (int t = 0; t < frames; t++) {
      confidences[t] = cost(packed, t) * (-1f / COST_UNITS);
    }
    return confidences;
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
    var slice = new Posteriorgram(span.length(), new byte[COLUMNS][]);
    for (int column = 0; column < COLUMNS; column++) {
      if (columns[column] != null) {
        slice.columns[column] =
            Arrays.copyOfRange(columns[column], span.start() / 2, (span.end() + 1) / 2);
      }
    }
    return slice;
  }

  static int cost(byte[] packed, int frame) {
    return COSTS[level(packed, frame)];
  }

  static int level(byte[] packed, int frame) {
    return (packed[frame >> 1] >> (4 * (frame & 1))) & 15;
  }

  /** Part of the index format. It is a formula so that SIMD code needs no table. */
  static int costOf(int level) {
    return (level * (5 * level + 11)) >> 3;
  }

  /** The levels of eight frames, the first in the lowest bits. Past the column they are zero. */
  static int eightLevels(byte[] packed, int frame) {
    int at = frame >> 1;
    long bits = 0;
    if (at + Long.BYTES <= packed.length) {
      bits = (long) LONGS.get(packed, at);
    } else {
      for (int i = packed.length - 1; i >= at; i--) {
        bits = (bits << 8) | (packed[i] & 0xFF);
      }
    }
    return (int) (bits >>> (4 * (frame & 1)));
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
