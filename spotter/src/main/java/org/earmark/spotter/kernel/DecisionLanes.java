package org.earmark.spotter.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Up to {@link Lanes#COUNT} windows side by side, for {@link Kernel#decide}. A decision needs no
 * more than 16 bits a lane, so a vector holds twice as many of these as of {@link Lanes}.
 */
public final class DecisionLanes {
  /** The lanes in a long, and also the frames in a lane's 16 bits. */
  static final int PER_LONG = 4;

  /** The longs that hold all lanes. */
  static final int GROUPS = Lanes.COUNT / PER_LONG;

  private static final int FRAMES_PER_READ = 16;
  private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
  private static final long LOW_INT = 0xFFFFFFFFL;

  final ScanPattern pattern;

  /** The pattern's distinct columns. Each has a row of {@link #levels}. */
  private final int[] columns;

  /** By state, and then for silence if a pause may occur. */
  private final int[] rows;

  /**
   * From a {@link #rowStart}, the long at {@code b · GROUPS + g} has block b of four frames, for
   * the four lanes of group g. The first lane and the first frame are in the lowest bits. Past a
   * lane's end is the worst level, which no best path takes.
   */
  long[] levels = new long[0];

  /** Scratch: by frame and lane, the totals of a state before that frame. */
  short[] totals = new short[0];

  private int longest;
  private int rowLength;

  public DecisionLanes(ScanPattern pattern) {
    this.pattern = pattern;
    List<Integer> distinct = IntStream.of(pattern.columns()).distinct().boxed().toList();
    columns = distinct.stream().mapToInt(Integer::intValue).toArray();
    rows = IntStream.of(pattern.columns()).map(distinct::indexOf).toArray();
  }

  /** Puts a window into each of the first lanes. The other lanes repeat the last window. */
  public void fill(List<Lanes.Window> windows) {
    longest = 0;
    for (Lanes.Window window : windows) {
      longest = Math.max(longest, window.span().length());
    }
    rowLength = (longest + FRAMES_PER_READ - 1) / FRAMES_PER_READ * FRAMES_PER_READ;
    if (totals.length < rowLength * Lanes.COUNT) {
      totals = new short[2 * rowLength * Lanes.COUNT];
      levels = new long[2 * rowLength * columns.length];
    }
    var four = new Lanes.Window[PER_LONG];
    for (int group = 0; group < GROUPS; group++) {
      for (int n = 0; n < PER_LONG; n++) {
        four[n] = windows.get(Math.min(group * PER_LONG + n, windows.size() - 1));
      }
      for (int row = 0; row < columns.length; row++) {
        copy(four, columns[row], row * rowLength + group);
      }
    }
  }

  /** Copies a column of four windows, 16 frames at a time. */
  private void copy(Lanes.Window[] four, int column, int start) {
    byte[] a = four[0].columns()[column];
    byte[] b = four[1].columns()[column];
    byte[] c = four[2].columns()[column];
    byte[] d = four[3].columns()[column];
    int t = 0;
    // Whole utterances are most of the work, and their reads need no shifts and no padding.
    for (int end = commonStart(four) - FRAMES_PER_READ; t <= end; t += FRAMES_PER_READ) {
      transpose(
          ConfidenceLevels.sixteenLevels(a, t),
          ConfidenceLevels.sixteenLevels(b, t),
          ConfidenceLevels.sixteenLevels(c, t),
          ConfidenceLevels.sixteenLevels(d, t),
          start + t);
    }
    for (; t < rowLength; t += FRAMES_PER_READ) {
      transpose(
          ConfidenceLevels.sixteenLevels(a, four[0].span(), t),
          ConfidenceLevels.sixteenLevels(b, four[1].span(), t),
          ConfidenceLevels.sixteenLevels(c, four[2].span(), t),
          ConfidenceLevels.sixteenLevels(d, four[3].span(), t),
          start + t);
    }
  }

  /** How many frames from their utterances' starts all the windows cover. */
  private static int commonStart(Lanes.Window[] windows) {
    int frames = Integer.MAX_VALUE;
    for (Lanes.Window window : windows) {
      frames = Math.min(frames, window.span().start() == 0 ? window.span().end() : 0);
    }
    return frames;
  }

  /** Stores four blocks of each of four lanes as four blocks of all of them. */
  private void transpose(long a, long b, long c, long d, int at) {
    long evenAb = (a & EVEN_SHORTS) | (b & EVEN_SHORTS) << 16;
    long oddAb = (a >>> 16 & EVEN_SHORTS) | (b & ~EVEN_SHORTS);
    long evenCd = (c & EVEN_SHORTS) | (d & EVEN_SHORTS) << 16;
    long oddCd = (c >>> 16 & EVEN_SHORTS) | (d & ~EVEN_SHORTS);
    levels[at] = (evenAb & LOW_INT) | evenCd << 32;
    levels[at + GROUPS] = (oddAb & LOW_INT) | oddCd << 32;
    levels[at + 2 * GROUPS] = evenAb >>> 32 | (evenCd & ~LOW_INT);
    levels[at + 3 * GROUPS] = oddAb >>> 32 | (oddCd & ~LOW_INT);
  }

  /** The length of the longest window that was put in. */
  int longest() {
    return longest;
  }

  /** Where a state's levels start. One past the last state stands for silence. */
  int rowStart(int state) {
    return rows[state] * rowLength;
  }

  /** The level at a frame of a lane, in the row that starts there. */
  int level(int rowStart, int frame, int lane) {
    long block = levels[rowStart + frame / PER_LONG * GROUPS + lane / PER_LONG];
    return (int) (block >>> (16 * (lane % PER_LONG) + 4 * (frame % PER_LONG))) & 15;
  }
}
