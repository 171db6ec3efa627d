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
  public void findTotals(Lanes lanes, int eighths) {
    int[] totals = lanes.stateTotals;
    Arrays.fill(totals, Lanes.UNREACHED);
    Arrays.fill(lanes.total, Lanes.UNREACHED);
    int last = (lanes.states - 1) * Lanes.COUNT;
    for (int t = 0; t < lanes.longest(); t++) {
      for (int state = last; state >= 0; state -= Lanes.COUNT) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
          int at = state + lane;
          int entering = state == 0 ? 0 : totals[at - Lanes.COUNT];
          totals[at] = Math.min(entering, totals[at]) + 8 * cost(lanes, t, state, lane) - eighths;
        }
      }
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        lanes.total[lane] = Math.min(lanes.total[lane], totals[last + lane]);
      }
    }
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
