package org.earmark.spotter.example;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.earmark.spotter.confidence.LogisticRegression;

/** Means over a template's frames, in which the loud ones count most because they survive noise. */
final class FrameWeights {
  /** A frame that is this much quieter, about 7 dB, counts 1/e as much. */
  private static final double LOUDNESS_SCALE = 60;

  /** A quiet stretch is drawn towards the keyword's mean, as if it had this many frames more. */
  private static final double PRIOR_FRAMES = 1.5;

  private final double[] weights;
  private final double total;

  FrameWeights(float[] loudness) {
    double loudest =
        IntStream.range(0, loudness.length).mapToDouble(s -> loudness[s]).max().orElseThrow();
    weights = new double[loudness.length];
    Arrays.setAll(weights, s -> Math.exp((loudness[s] - loudest) / LOUDNESS_SCALE));
    total = Arrays.stream(weights).sum();
  }

  double mean(double[] values) {
    return LogisticRegression.dot(values, weights) / total;
  }

  double variance(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (int s = 0; s < values.length; s++) {
      sum += weights[s] * (values[s] - mean) * (values[s] - mean);
    }
    return sum / total;
  }

  /** Returns the lowest mean of a run of frames. */
  double worstMean(double[] scores, int frames) {
    return worstMean(scores, weights, frames, PRIOR_FRAMES * mean(scores), PRIOR_FRAMES);
  }

  /** Returns the lowest mean of a run of frames that all count the same. */
  static double worstPlainMean(double[] scores, int frames) {
    double[] ones = new double[scores.length];
    Arrays.fill(ones, 1);
    return worstMean(scores, ones, frames, 0, 0);
  }

  private static double worstMean(
      double[] scores, double[] weights, int frames, double priorSum, double priorMass) {
    double sum = priorSum;
    double mass = priorMass;
    double worst = Double.POSITIVE_INFINITY;
    for (int s = 0; s < scores.length; s++) {
      sum += weights[s] * scores[s] - (s < frames ? 0 : weights[s - frames] * scores[s - frames]);
      mass += weights[s] - (s < frames ? 0 : weights[s - frames]);
      if (s >= Math.min(frames, scores.length) - 1) {
        worst = Math.min(worst, sum / mass);
      }
    }
    return worst;
  }
}
