package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;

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

  /** Unpacking visits each cache line once a lane, so it goes by tiles that stay in the cache. */
  private static final int TILE_FRAMES = 32;

  /** A stretch of an utterance, which the caller numbers as it likes. */
  record Window(int utterance, Posteriorgram confidences, FrameSpan span) {
    Window part(int start, int end) {
      return new Window(utterance, confidences, new FrameSpan(start, end));
    }
  }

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
  private final int[] columns;

  Lanes(Pronunciation keyword) {
    this.keyword = keyword;
    columns = keyword.phonemes().stream().mapToInt(Phoneme::column).toArray();
    states = keyword.length();
    stateTotals = new int[states * COUNT];
    stateStarts = new int[states * COUNT];
  }

  /** Unpacks a window into each of the first lanes, and leaves the others empty. */
  void fill(List<Window> windows) {
    Arrays.setAll(frames, lane -> lane < windows.size() ? windows.get(lane).span().length() : 0);
    int longest = longest();
    if (costs.length < longest * states * COUNT) {
      costs = new int[longest * states * COUNT];
    }
    for (int from = 0; from < longest; from += TILE_FRAMES) {
      for (int lane = 0; lane < windows.size(); lane++) {
        for (int j = 0; j < states && from < frames[lane]; j++) {
          unpack(windows.get(lane), j, lane, from, Math.min(from + TILE_FRAMES, frames[lane]));
        }
      }
    }
  }

  private void unpack(Window window, int j, int lane, int from, int to) {
    int stride = states * COUNT;
    int first = j * COUNT + lane;
    int offset = window.span().start();
    byte[] column = window.confidences().packed(columns[j]);
    for (int t = from; t < to; t++) {
      costs[first + t * stride] = Posteriorgram.cost(column, offset + t);
    }
    if (keyword.mayPauseAfter(j)) {
      byte[] silence = window.confidences().packed(Phoneme.SIL.column());
      for (int t = from; t < to; t++) {
        int pause = Posteriorgram.cost(silence, offset + t) + PAUSE_COST;
        costs[first + t * stride] = Math.min(costs[first + t * stride], pause);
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
