package org.earmark.spotter;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Brute force over every path through left-to-right states. */
public final class Paths {
  private Paths() {}

  /** The highest score a frame, from any start to any end, within bounds on each state's frames. */
  public static double bestAverage(
      float[][] scores, IntUnaryOperator shortest, IntUnaryOperator longest) {
    return IntStream.range(0, scores[0].length)
        .mapToDouble(start -> from(scores, shortest, longest, 0, start, start, 0))
        .max()
        .orElseThrow();
  }

  private static double from(
      float[][] scores,
      IntUnaryOperator shortest,
      IntUnaryOperator longest,
      int state,
      int start,
      int t,
      double total) {
    if (state == scores.length) {
      return total / (t - start);
    }
    double best = Double.NEGATIVE_INFINITY;
    double sum = total;
    for (int frames = 1;
        frames <= longest.applyAsInt(state) && t + frames <= scores[0].length;
        frames++) {
      sum += scores[state][t + frames - 1];
      if (frames >= shortest.applyAsInt(state)) {
        best = Math.max(best, from(scores, shortest, longest, state + 1, start, t + frames, sum));
      }
    }
    return best;
  }
}
