package org.earmark.spotter.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;

/**
 * Up to {@link #COUNT} windows side by side, as a {@link Kernel} reads and writes them.
 *
 * <p>Each lane has its own filler cost ε, kept as a fraction so that all arithmetic is exact.
 */
public final class Lanes {
  public static final int COUNT = 16;

  /** The longest window: its total, at most 161 · frames², stays below {@link #UNREACHED}. */
  public static final int MAX_FRAMES = 2000;

  /** Above any real total, and far enough from overflow to be added to. */
  static final int UNREACHED = 1 << 30;

  /**
   * What a frame of silence costs between two words, in addition to its cost in the silence column.
   */
  public static final int PAUSE_COST = ConfidenceLevels.COST_UNITS;

  /** The number of frames whose levels are packed into one integer. */
  static final int BLOCK = 8;

  /** A span of an utterance's packed columns. The caller chooses the utterance's number. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Window(int utterance, byte[][] columns, FrameSpan span) {
    public Window part(int start, int end) {
      return new Window(utterance, columns, new FrameSpan(start, end));
    }
  }

  public final int states;

  /** A row for each state, and one more for silence if the keyword may hold a pause. */
  final int rows;

  /**
   * For each state, zero if it may absorb a pause, or else a bit that makes a pause cost more than
   * any phoneme.
   */
  final int[] pauseMasks;

  /**
   * Row r's levels for the frames of block b are at {@code (b · rows + r) · COUNT + lane}, the
   * first in the lowest bits. Past a lane's end they are the worst level, which no best path takes.
   */
  int[] levels = new int[0];

  public final int[] frames = new int[COUNT];
  public final int[] numerator = new int[COUNT];
  public final int[] denominator = new int[COUNT];

  /**
   * Output: the minimum sum of {@code cost · denominator - numerator} over a path through the
   * states.
   */
  public final int[] total = new int[COUNT];

  /** Output: the start and end of that path. A tie goes to the path that ends first. */
  public final int[] start = new int[COUNT];

  public final int[] end = new int[COUNT];

  /** Scratch: each state's best total and its path's start. */
  final int[] stateTotals;

  final int[] stateStarts;

  private final int[] columns;
  private int longest;

  public Lanes(ScanPattern pattern) {
    states = pattern.states();
    columns = pattern.columns();
    rows = columns.length;
    pauseMasks =
        IntStream.range(0, states).map(j -> pattern.mayPauseAfter()[j] ? 0 : UNREACHED).toArray();
    stateTotals = new int[states * COUNT];
    stateStarts = new int[states * COUNT];
  }

  /** Puts a window into each of the first lanes, and leaves the others empty. */
  public void fill(List<Window> windows) {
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
        copy(window.columns()[columns[r]], window.span(), r * COUNT + lane);
      }
    }
  }

  private void copy(byte[] column, FrameSpan span, int first) {
    int[] to = levels;
    int stride = rows * COUNT;
    int at = first;
    int t = span.start();
    for (; t + BLOCK <= span.end(); t += BLOCK, at += stride) {
      to[at] = ConfidenceLevels.eightLevels(column, t);
    }
    if (t < span.end()) {
      to[at] = ConfidenceLevels.eightLevels(column, t) | (-1 << (4 * (span.end() - t)));
    }
  }

  /** The length of the longest window that was put in. */
  int longest() {
    return longest;
  }

  /** The summed cost of the path that the kernel found in a lane. */
  public int pathCost(int lane) {
    return (total[lane] + numerator[lane] * (end[lane] - start[lane])) / denominator[lane];
  }
}
