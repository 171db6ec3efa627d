package org.earmark.spotter.train;

import java.util.Arrays;

/**
 * The update of Fig. 2, with the running average of the weights that it passes through.
 *
 * <p>The update is not invariant to a feature's units, so it runs on features that are each
 * multiplied by a scale. A scale of zero leaves a feature out.
 */
final class PassiveAggressive {
  private final double aggressiveness;
  private final double[] scales;
  private final double[] weights;
  private final double[] floors;
  private final double[] ceilings;
  private final double[] sums;
  private int steps;

  /** Starts from the given weights. The aggressiveness is the paper's C. */
  PassiveAggressive(double[] weights, double[] scales, double aggressiveness) {
    this.aggressiveness = aggressiveness;
    this.scales = scales;
    this.weights = weights.clone();
    this.floors = new double[weights.length];
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    this.ceilings = new double[weights.length];
    Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
    this.sums = new double[weights.length];
  }

  /** From now on, projects a weight back if it falls below a value. */
  void setLowerBound(int feature, double floor) {
    floors[feature] = floor;
  }

  /** From now on, projects a weight back if it rises above a value. */
  void setUpperBound(int feature, double ceiling) {
    ceilings[feature] = ceiling;
  }

  /** Eq. 10 and 11, for the Δφ of Eq. 8. */
  void update(double[] difference) {
    double margin = 0;
    double squaredNorm = 0;
    for (int j = 0; j < weights.length; j++) {
      margin += weights[j] * difference[j];
      squaredNorm += Math.pow(scales[j] * difference[j], 2);
    }
    double alpha =
        margin < 1 && squaredNorm > 0 ? Math.min(aggressiveness, (1 - margin) / squaredNorm) : 0;
    for (int j = 0; j < weights.length; j++) {
      weights[j] += alpha * scales[j] * scales[j] * difference[j];
      weights[j] = Math.min(Math.max(weights[j], floors[j]), ceilings[j]);
      sums[j] += weights[j];
    }
    steps++;
  }

  double[] weights() {
    return weights.clone();
  }

  double[] average() {
    double[] average = new double[sums.length];
    for (int j = 0; j < sums.length; j++) {
      average[j] = sums[j] / steps;
    }
    return average;
  }
}
