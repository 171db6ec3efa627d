package org.earmark.spotter.scoring;

import org.earmark.spotter.Pronunciation;

/**
 * The vector w.
 *
 * @param normalised whether sums over phonemes are divided by L, as in the journal paper
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to box.
public record Weights(double[] values, boolean normalised) {
  public double of(Feature feature) {
    return values[feature.index()];
  }

  /** Returns the factor of each phoneme's terms: 1/L if normalised, or else 1. */
  double share(Pronunciation keyword) {
    return normalised ? 1.0 / keyword.length() : 1;
  }

  /**
   * Whether frames that belong to no phoneme may come before this one. Gaps are allowed only if the
   * weights penalise them, which the paper's weights do not.
   */
  boolean allowGapBefore(Pronunciation keyword, int i) {
    return i > 0 && (keyword.startsWord(i) ? of(Feature.PAUSE) > 0 : of(Feature.INSERTION) < 0);
  }

  double dot(double[] phi) {
    double sum = 0;
    for (int j = 0; j < phi.length; j++) {
      sum += values[j] * phi[j];
    }
    return sum;
  }
}
