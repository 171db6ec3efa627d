package org.earmark.spotter;

import java.util.Arrays;

/**
 * Up to {@link #COUNT} windows side by side, as a {@link FillerKernel} reads and writes them.
 *
 * <p>Each lane has its own filler cost ε, kept as a fraction so that all arithmetic is exact.
 */
final class Lanes {
  static final int COUNT = 16;

  /** The longest window: its total, at most 168 · frames², stays below {@link #UNREACHED}. */
  static final int MAX_FRAMES = 2000;

  /** Above any real total, and far enough from overflow to be added to. */
  static final int UNREACHED = 1 << 30;

  /** What a frame of silence costs between two words, on top of the network's doubt of it. */
  private static final int PAUSE_COST = Posteriorgram.COST_UNITS;

  final int states;

  /** The cost of state j at frame t is at {@code (t · states + j) · COUNT + lane}. */
  int[] costs = new int[0];

  final int[] frames = new int[COUNT];
  final int[] numerator = new int[COUNT];
  final int[] denominator = new int[COUNT];

  /**
   * Out: the least sum of {@code cost · denominator - numerator} over a path through the states.
   */
  final int[] total = new int[COUNT];

  /** Out: where that path lies. Of equal paths, one that ends first. */
  final int[] start = new int[COUNT];

  final int[] end = new int[COUNT];

  /** Scratch: each state's best total and its path's start. */
  final int[] stateTotals;

  final int[] stateStarts;

  private final Pronunciation keyword;

  Lanes(Pronunciation keyword) {
    this.keyword = keyword;
    states = keyword.length();
    stateTotals = new int[states * COUNT];
    stateStarts = new int[states * COUNT];
  }

  void clear() {
    Arrays.fill(frames, 0);
  }

  void fill(int lane, Posteriorgram confidences, FrameSpan window) {
    int stride = states * COUNT;
    if (costs.length < window.length() * stride) {
      costs = Arrays.copyOf(costs, window.length() * stride);
    }
    frames[lane] = window.length();
    for (int j = 0; j < states; j++) {
      byte[] column = confidences.packed(keyword.phonemes().get(j).column());
      int first = j * COUNT + lane;
      for (int t = 0; t < window.length(); t++) {
        costs[first + t * stride] = Posteriorgram.cost(column, window.start() + t);
      }
      if (keyword.mayPauseAfter(j)) {
        byte[] silence = confidences.packed(Phoneme.SIL.column());
        for (int t = 0; t < window.length(); t++) {
          int pause = Posteriorgram.cost(silence, window.start() + t) + PAUSE_COST;
          costs[first + t * stride] = Math.min(costs[first + t * stride], pause);
        }
      }
    }
  }

  int longest() {
    return Arrays.stream(frames).max().orElseThrow();
  }

  /** The summed cost of the path that the kernel found in a lane. */
  int pathCost(int lane) {
    return (total[lane] + numerator[lane] * (end[lane] - start[lane])) / denominator[lane];
  }
}
