package org.earmark.spotter.kernel;

import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernel#decide} on the Vector API, with a window in each 16-bit lane. */
final class VectorDecision {
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() > Lanes.COUNT
          ? ShortVector.SPECIES_256
          : ShortVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Long> LONGS = SHORTS.withLanes(long.class);

  /**
   * A higher total is lowered to this, and one below its negative accepts the window. Neither can
   * reject a window wrongly, and no one frame takes a total from here to overflow.
   */
  private static final short LIMIT = 30_000;

  private VectorDecision() {}

  static int decide(DecisionLanes lanes, int eighths) {
    Arrays.fill(lanes.totals, 0, lanes.longest() * Lanes.COUNT, (short) 0);
    short[] least = new short[Lanes.COUNT];
    int accepted = 0;
    for (int state = 0; state < lanes.pattern.states(); state++) {
      for (int lane = 0; lane < Lanes.COUNT; lane += SHORTS.length()) {
        advance(lanes, state, lane, (short) eighths, least);
      }
      int bound = state + 1 == lanes.pattern.states() ? 0 : -LIMIT;
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        accepted |= (least[lane] - bound - 1) >>> 31 << lane;
      }
    }
    return accepted;
  }

  /** Replaces the totals of the state before by a state's own, and gives the least of them. */
  private static void advance(
      DecisionLanes lanes, int state, int lane, short eighths, short[] leastTotals) {
    long[] levels = lanes.levels;
    short[] totals = lanes.totals;
    boolean mayPause = lanes.pattern.mayPauseAfter()[state];
    int group = lane / DecisionLanes.PER_LONG;
    int row = lanes.rowStart(state) + group;
    int silence = mayPause ? lanes.rowStart(lanes.pattern.states()) + group : 0;
    int frames = lanes.longest();
    ShortVector total = ShortVector.broadcast(SHORTS, LIMIT);
    ShortVector least = total;
    for (int t = 0; t < frames; t++) {
      ShortVector cost = eighths(levels, row, t);
      if (mayPause) {
        cost = cost.min(eighths(levels, silence, t).add((short) (8 * Lanes.PAUSE_COST)));
      }
      int at = t * Lanes.COUNT + lane;
      ShortVector entering = ShortVector.fromArray(SHORTS, totals, at).min(LIMIT);
      total.intoArray(totals, at);
      total = total.min(entering).add(cost.sub(eighths));
      least = least.min(total);
    }
    least.intoArray(leastTotals, lane);
  }

  /** Eight times {@link ConfidenceLevels#costOf}, for a frame of the row that starts there. */
  private static ShortVector eighths(long[] levels, int row, int t) {
    ShortVector level =
        LongVector.fromArray(LONGS, levels, row + (t & -DecisionLanes.PER_LONG))
            .lanewise(VectorOperators.LSHR, 4L * (t & (DecisionLanes.PER_LONG - 1)))
            .reinterpretAsShorts()
            .and((short) 15);
    return level.mul((short) 5).add((short) 11).mul(level).and((short) ~7);
  }
}
