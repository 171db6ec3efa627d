package org.earmark.spotter;

import java.util.Arrays;

/** The filler pass in plain Java. It reads memory in the same order as its SIMD twin. */
final class ScalarKernel implements FillerKernel {
  @Override
  public void run(Lanes lanes) {
    int[] totals = lanes.stateTotals;
    int[] starts = lanes.stateStarts;
    int[] costs = lanes.costs;
    Arrays.fill(totals, Lanes.UNREACHED);
    Arrays.fill(lanes.total, Lanes.UNREACHED);
    int last = (lanes.states - 1) * Lanes.COUNT;
    int frames = lanes.longest();
    for (int t = 0; t < frames; t++) {
      int row = t * lanes.states * Lanes.COUNT;
      // Last state first, so that each state still sees the frame before in its predecessor.
      for (int state = last; state >= 0; state -= Lanes.COUNT) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
          int at = state + lane;
          int entering = state == 0 ? 0 : totals[at - Lanes.COUNT];
          int enteredAt = state == 0 ? t : starts[at - Lanes.COUNT];
          int cost = costs[row + at] * lanes.denominator[lane] - lanes.numerator[lane];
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
}
