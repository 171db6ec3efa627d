package org.earmark.spotter;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The filler pass with one window in each lane of a vector. See {@link ScalarKernel}. */
final class VectorKernel implements FillerKernel {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > Lanes.COUNT
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  @Override
  public void run(Lanes lanes) {
    Arrays.fill(lanes.stateTotals, Lanes.UNREACHED);
    Arrays.fill(lanes.total, Lanes.UNREACHED);
    int frames = lanes.longest();
    for (int t = 0; t < frames; t++) {
      for (int lane = 0; lane < Lanes.COUNT; lane += INTS.length()) {
        advance(lanes, t, lane);
        if (t >= lanes.states - 1) {
          keepBest(lanes, t, lane);
        }
      }
    }
  }

  private static void advance(Lanes lanes, int t, int lane) {
    int[] totals = lanes.stateTotals;
    int[] starts = lanes.stateStarts;
    int[] costs = lanes.costs;
    int row = t * lanes.states * Lanes.COUNT;
    IntVector numerator = IntVector.fromArray(INTS, lanes.numerator, lane);
    IntVector denominator = IntVector.fromArray(INTS, lanes.denominator, lane);
    IntVector entering = IntVector.zero(INTS);
    IntVector enteredAt = IntVector.broadcast(INTS, t);
    for (int at = lane; at < totals.length; at += Lanes.COUNT) {
      IntVector staying = IntVector.fromArray(INTS, totals, at);
      IntVector stayedSince = IntVector.fromArray(INTS, starts, at);
      IntVector cost = IntVector.fromArray(INTS, costs, row + at).mul(denominator).sub(numerator);
      stayedSince.blend(enteredAt, entering.lt(staying)).intoArray(starts, at);
      staying.min(entering).add(cost).intoArray(totals, at);
      entering = staying;
      enteredAt = stayedSince;
    }
  }

  private static void keepBest(Lanes lanes, int t, int lane) {
    int last = (lanes.states - 1) * Lanes.COUNT + lane;
    IntVector total = IntVector.fromArray(INTS, lanes.stateTotals, last);
    IntVector best = IntVector.fromArray(INTS, lanes.total, lane);
    IntVector frames = IntVector.fromArray(INTS, lanes.frames, lane);
    VectorMask<Integer> better = total.lt(best).and(IntVector.broadcast(INTS, t).lt(frames));
    IntVector start = IntVector.fromArray(INTS, lanes.stateStarts, last);
    best.blend(total, better).intoArray(lanes.total, lane);
    IntVector.fromArray(INTS, lanes.start, lane).blend(start, better).intoArray(lanes.start, lane);
    IntVector.fromArray(INTS, lanes.end, lane).blend(t + 1, better).intoArray(lanes.end, lane);
  }
}
