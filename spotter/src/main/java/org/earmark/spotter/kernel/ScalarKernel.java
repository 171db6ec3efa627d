package org.earmark.spotter.kernel;

import java.util.Arrays;

/** The kernel in plain Java. It reads memory in the same order as the SIMD kernel. */
public final class ScalarKernel implements Kernel {
  @Override
  public void findPaths(Lanes lanes) {
    int[] totals = lanes.stateTotals;
    int[] starts = lanes.stateStarts;

    Arrays.fill(totals, Lanes.UNREACHED);
    Arrays.fill(lanes.total, Lanes.UNREACHED);
    int last = (lanes.states - 1) * Lanes.COUNT;
    int frames = lanes.longest();
    for (int t = 0; t < frames; t++) {

      // Last state first, so that each state still sees the frame before in its predecessor.
      for (int state = last; state >= 0; state -= Lanes.COUNT) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
          int at = state + lane;
          int entering = state == 0 ? 0 : totals[at - Lanes.COUNT];
          int enteredAt = state == 0 ? t : starts[at - Lanes.COUNT];
          int cost = cost(lanes, t, state, lane) * lanes.denominator[lane] - lanes.numerator[lane];
          // All ones if entering is better. A mask is faster than a branch that cannot be foreseen.
          int enters = (entering - totals[at]) >> 31;
          starts[at] = (enteredAt & enters) | (starts[at] & ~enters);
          totals[at] = Math.min(entering, totals[at]) + cost;
        }
      }
      for (int lane = 0; t >= lanes.states - 1 && lane < Lanes.COUNT; lane++) {
        if (t < lanes.frames[lane] && totals[last + lane] < lanes.total[lane]) {
          lanes.total[lane] = totals[last + lane];
          lanes.start[lane] = starts[last + lane];
          lanes.end[lane] = t + 1;
        }
      }
    }
  }

  @Override
  public int decide(DecisionLanes lanes, int eighths) {
    int states = lanes.pattern.states();
    int[] totals = new int[lanes.longest()];
    int accepted = 0;
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      Arrays.fill(totals, 0);
      int least = 0;
      for (int state = 0; state < states; state++) {
        least = advance(lanes, state, lane, eighths, totals);
      }
      accepted |= least <= 0 ? 1 << lane : 0;
    }
    return accepted;
  }

  /** Replaces the totals of the state before by a state's own, and returns the least of them. */
  private static int advance(DecisionLanes lanes, int state, int lane, int eighths, int[] totals) {
    int row = lanes.rowStart(state);
    boolean mayPause = lanes.pattern.mayPauseAfter()[state];
    int silence = mayPause ? lanes.rowStart(lanes.pattern.states()) : 0;
    int total = Lanes.UNREACHED;
    int least = total;
    for (int t = 0; t < totals.length; t++) {
      int cost = ConfidenceLevels.costOf(lanes.level(row, t, lane));
      if (mayPause) {
        cost =
            Math.min(
                cost, ConfidenceLevels.costOf(lanes.level(silence, t, lane)) + Lanes.PAUSE_COST);
      }
      int entering = totals[t];
      totals[t] = total;
      total = Math.min(total, entering) + 8 * cost - eighths;
      least = Math.min(least, total);
    }
    return least;
  }

  @Override
  public void maxPlus(int[] rows, int stride, int[] offsets, int[] out, int count) {
    Arrays.fill(out, 0, count, Integer.MIN_VALUE);
    for (int e = 0; e < offsets.length; e++) {
      for (int t = 0; t < count; t++) {
        out[t] = Math.max(out[t], rows[e * stride + t] + offsets[e]);
      }
    }
  }

  @Override
  public void addSegment(
      SegmentScores segment,
      int frames,
      int[] entryScores,
      int count,
      int[] out,
      int at,
      int floor) {
    float[] starts = frames == 1 ? segment.singleFrameStarts : segment.starts;
    float ofDuration = segment.durationScore(frames);
    for (int t = 0; t < count; t++) {
      float mean = (segment.averaged[t + frames] - segment.averaged[t]) * (1f / frames);
      float score = mean + starts[t] + segment.ends[t + frames] + ofDuration + ROUNDER;
      out[at + t] =
          Math.max(
              Float.floatToRawIntBits(score) - Float.floatToRawIntBits(ROUNDER) + entryScores[t],
              floor);
    }
  }

  /**
   * Returns a state's cost in a frame. The state is given as the offset of its first lane in a
   * block.
   */
  private static int cost(Lanes lanes, int t, int state, int lane) {
    int block = t / Lanes.BLOCK * lanes.rows * Lanes.COUNT + lane;
    int shift = 4 * (t % Lanes.BLOCK);
    int cost = ConfidenceLevels.costOf((lanes.levels[block + state] >>> shift) & 15);
    if (lanes.pauseMasks[state / Lanes.COUNT] != 0) {
      return cost;
    }
    int silence = (lanes.levels[block + lanes.states * Lanes.COUNT] >>> shift) & 15;
    return Math.min(cost, ConfidenceLevels.costOf(silence) + Lanes.PAUSE_COST);
  }
}
