package org.earmark.spotter.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. A filler pass has one window in each lane. See {@link
 * ScalarKernel}.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > Lanes.COUNT
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

  @Override
  public void findPaths(Lanes lanes) {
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

  @Override
  public int decide(DecisionLanes lanes, int eighths) {
    return VectorDecision.decide(lanes, eighths);
  }

  @Override
  public void maxPlus(int[] rows, int stride, int[] offsets, int[] out, int count) {
    // Two vectors at a time share each offset, and most of the loop's own work.
    for (int t = 0; t < count; t += 2 * INTS.length()) {
      IntVector low = IntVector.broadcast(INTS, Integer.MIN_VALUE);
      IntVector high = low;
      for (int e = 0, at = t; e < offsets.length; e++, at += stride) {
        IntVector offset = IntVector.broadcast(INTS, offsets[e]);
        low = low.max(IntVector.fromArray(INTS, rows, at).add(offset));
        high = high.max(IntVector.fromArray(INTS, rows, at + INTS.length()).add(offset));
      }
      low.intoArray(out, t);
      high.intoArray(out, t + INTS.length());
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
    for (int t = 0; t < count; t += INTS.length()) {
      FloatVector.fromArray(FLOATS, segment.averaged, t + frames)
          .sub(FloatVector.fromArray(FLOATS, segment.averaged, t))
          .mul(1f / frames)
          .add(FloatVector.fromArray(FLOATS, starts, t))
          .add(FloatVector.fromArray(FLOATS, segment.ends, t + frames))
          .add(ofDuration)
          .add(ROUNDER)
          .reinterpretAsInts()
          .sub(Float.floatToRawIntBits(ROUNDER))
          .add(IntVector.fromArray(INTS, entryScores, t))
          .max(floor)
          .intoArray(out, at + t);
    }
  }

  /** Eight times {@link ConfidenceLevels#costOf}. */
  private static IntVector eighths(int[] levels, int at, int shift) {
    IntVector level =
        IntVector.fromArray(INTS, levels, at).lanewise(VectorOperators.LSHR, shift).and(15);
    return level.mul(5).add(11).mul(level).and(~7);
  }

  private static void advance(Lanes lanes, int t, int lane) {
    int[] totals = lanes.stateTotals;
    int[] starts = lanes.stateStarts;
    int[] levels = lanes.levels;
    int block = t / Lanes.BLOCK * lanes.rows * Lanes.COUNT;
    int shift = 4 * (t % Lanes.BLOCK);
    int lastRow = block + (lanes.rows - 1) * Lanes.COUNT + lane;
    IntVector pause = eighths(levels, lastRow, shift).add(8 * Lanes.PAUSE_COST);
    IntVector numerator = IntVector.fromArray(INTS, lanes.numerator, lane);
    IntVector denominator = IntVector.fromArray(INTS, lanes.denominator, lane);
    IntVector entering = IntVector.zero(INTS);
    IntVector enteredAt = IntVector.broadcast(INTS, t);
    for (int j = 0; j < lanes.states; j++) {
      int at = j * Lanes.COUNT + lane;
      IntVector staying = IntVector.fromArray(INTS, totals, at);
      IntVector stayedSince = IntVector.fromArray(INTS, starts, at);
      IntVector segment = eighths(levels, block + at, shift).min(pause.or(lanes.pauseMasks[j]));
      IntVector cost = segment.lanewise(VectorOperators.LSHR, 3).mul(denominator).sub(numerator);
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
