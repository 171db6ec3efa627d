package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Up to {@link #COUNT} windows side by side, as a {@link Kernel} reads and writes them.
 *
 * <p>Each lane has its own filler cost ε, kept as a fraction so that all arithmetic is exact.
 */
final class Lanes {
  static final int COUNT = 16;

  /** The longest window: its total, at most 161 · frames², stays below {@link #UNREACHED}. */
  static final int MAX_FRAMES = 2000;

  /** Above any real total, and far enough from overflow to be added to. */
  static final int UNREACHED = 1 << 30;

  /** What a frame of silence costs between two words, on top of the network's doubt of it. */
  static final int PAUSE_COST = Posteriorgram.COST_UNITS;

  /** The frames whose levels share an integer. */
  static final int BLOCK = 8;

  /** A stretch of an utterance, which the caller numbers as it likes. */
  record Window(int utterance, Posteriorgram confidences, FrameSpan span) {
    Window part(int start, int end) {
      return new Window(utterance, confidences, new FrameSpan(start, end));
    }
  }

  final int states;

  /** A row for each state, and one more for silence if the keyword may hold a pause. */
  final int rows;

  /** By state: zero if it may hold a pause, or else a bit that puts a pause above any cost. */
  final int[] pauseBars;

  /**
   * Row r's levels for the frames of block b are at {@code (b · rows + r) · COUNT + lane}, the
   * first in the lowest bits. Past a lane's end they are the worst level, which no best path takes.
   */
  int[] levels = new int[0];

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

  private final int[] columns;
  private int longest;

  Lanes(Pronunciation keyword) {
    states = keyword.length();
    rows = keyword.words().size() > 1 ? states + 1 : states;
    columns = new int[rows];
    Arrays.setAll(columns, r -> (r < states ? keyword.phonemes().get(r) : Phoneme.SIL).column());
    pauseBars =
        IntStream.range(0, states).map(j -> keyword.mayPauseAfter(j) ? 0 : UNREACHED).toArray();
    stateTotals = new int[states * COUNT];
    stateStarts = new int[states * COUNT];
  }

  /** Puts a window into each of the first lanes, and leaves the others empty. */
  void fill(List<Window> windows) {
    longest = 0;
    for (int lane = 0; lane < COUNT; lane++) {
      frames[lane] = lane < windows.size() ? windows.get(lane).span().length() : 0;
      longest = Math.max(longest, frames[lane]);
    }
    int size = (longest + BLOCK - 1) / BLOCK * rows * COUNT;
    if (levels.length < size) {
      levels = new int[2 * size];
    }
    Arrays.fill(levels, 0, size, -1);
    for (int lane = 0; lane < windows.size(); lane++) {
      Window window = windows.get(lane);
      for (int r = 0; r < rows; r++) {
        copy(window.confidences().packed(columns[r]), window.span(), r * COUNT + lane);
      }
    }
  }

  private void copy(byte[] column, FrameSpan span, int first) {
    int[] to = levels;
    int stride = rows * COUNT;
    int at = first;
    int t = span.start();
    for (; t + BLOCK <= span.end(); t += BLOCK, at += stride) {
      to[at] = Posteriorgram.eightLevels(column, t);
    }
    if (t < span.end()) {
      to[at] = Posteriorgram.eightLevels(column, t) | (-1 << (4 * (span.end() - t)));
    }
  }

  /** The length of the longest window that was put in. */
  int longest() {
    return longest;
  }

  /** The summed cost of the path that the kernel found in a lane. */
  int pathCost(int lane) {
    return (total[lane] + numerator[lane] * (end[lane] - start[lane])) / denominator[lane];
  }
}
