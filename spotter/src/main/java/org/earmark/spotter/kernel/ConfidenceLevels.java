package org.earmark.spotter.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;

/**
 * The quantisation of confidences to 16 levels, and columns that pack two such levels into a byte.
 * The levels are part of the index format.
 */
public final class ConfidenceLevels {
  /** The number of cost units per nat. A cost is a negated confidence in these integer units. */
  public static final int COST_UNITS = 16;

  public static final int LEVELS = 16;

  /** The levels' costs, closest together near certainty. */
  private static final int[] COSTS =
      IntStream.range(0, LEVELS).map(ConfidenceLevels::costOf).toArray();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long ONES = 0x0101010101010101L;

  private static final byte[] NEAREST_LEVEL = nearestLevels();

  private ConfidenceLevels() {}

  /** The nearest level to a natural log-probability. */
  public static int nearestLevel(float confidence) {
    int cost = Math.max(0, (int) (0.5f - confidence * COST_UNITS));
    return NEAREST_LEVEL[Math.min(cost, NEAREST_LEVEL.length - 1)];
  }

  /**
   * The highest of a column's confidences in a span, whose ends are rounded down to even frames.
   */
  public static float best(byte[] packed, FrameSpan span) {

    int end = span.end() / 2;
    long levels = 15 * ONES;
    int at = span.start() / 2;
    if (end - at >= Long.BYTES) {
      for (; at < end; at += Long.BYTES) {
        long both = (long) LONGS.get(packed, Math.min(at, end - Long.BYTES));
        levels = minLevels(levels, minLevels(both, both >>> 4));
      }
      for (int bits = 32; bits >= 8; bits /= 2) {
        levels = minLevels(levels, levels >>> bits);
      }
    }
    for (; at < end; at++) {
      levels = minLevels(levels, minLevels(packed[at], packed[at] >> 4));
    }
    return -COSTS[(int) levels & 15] / (float) COST_UNITS;
  }

  /** Raises each confidence of one packed column to that of another, where that is higher. */
  public static void keepBest(byte[] column, byte[] other) {
    int at = 0;
    for (; at + Long.BYTES <= column.length; at += Long.BYTES) {
      long own = (long) LONGS.get(column, at);
      long theirs = (long) LONGS.get(other, at);
      LONGS.set(column, at, minLevels(own, theirs) | (minLevels(own >>> 4, theirs >>> 4) << 4));
    }
    for (; at < column.length; at++) {
      column[at] =
          (byte)
              ((minLevels(column[at], other[at]) & 15)
                  | (minLevels(column[at] >> 4, other[at] >> 4) << 4));
    }
  }

  /** Returns, in each byte, the minimum of the two arguments' low four bits. */
  private static long minLevels(long first, long second) {
    long a = first & (15 * ONES);
    long b = second & (15 * ONES);
    long whereSecond = ((((a | (16 * ONES)) - b) >>> 4) & ONES) * 15;
    return (b & whereSecond) | (a & ~whereSecond);
  }

  public static int cost(byte[] packed, int frame) {
    return COSTS[level(packed, frame)];
  }

  public static int level(byte[] packed, int frame) {
    return (packed[frame >> 1] >> (4 * (frame & 1))) & 15;
  }

  /**
   * Returns a level's cost. The mapping is part of the index format, and is a formula so that SIMD
   * code needs no lookup table.
   */
  public static int costOf(int level) {
    return (level * (5 * level + 11)) >> 3;
  }

  /**
   * The levels of eight frames from one in the column, the first in the lowest bits. Past the
   * column they are zero.
   */
  static int eightLevels(byte[] packed, int frame) {
    int at = frame >> 1;
    long bits = 0;
    if (at + Long.BYTES <= packed.length) {
      bits = (long) LONGS.get(packed, at);
    } else if (packed.length >= Long.BYTES) {
      int last = packed.length - Long.BYTES;
      bits = (long) LONGS.get(packed, last) >>> (8 * (at - last));
    } else {
      for (int i = packed.length - 1; i >= at; i--) {
        bits = (bits << 8) | (packed[i] & 0xFF);
      }
    }
    return (int) (bits >>> (4 * (frame & 1)));
  }

  /** The levels of 16 frames from an even one, the first in the lowest bits. */
  static long sixteenLevels(byte[] packed, int frame) {
    return (long) LONGS.get(packed, frame >> 1);
  }

  /**
   * The levels of 16 frames from an offset into a span, the first in the lowest bits. Past the span
   * they are the worst level.
   */
  static long sixteenLevels(byte[] packed, FrameSpan span, int offset) {
    int frame = span.start() + offset;
    int left = span.end() - frame;
    if (left <= 0) {
      return -1;
    }
    long levels = Integer.toUnsignedLong(eightLevels(packed, frame));
    levels |= left > 8 ? (long) eightLevels(packed, frame + 8) << 32 : 0;
    return left >= 16 ? levels : levels | -1L << (4 * left);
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
