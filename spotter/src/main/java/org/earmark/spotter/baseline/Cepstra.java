package org.earmark.spotter.baseline;

import java.util.Arrays;
import java.util.List;
import org.earmark.spotter.Speech;
import org.earmark.spotter.example.SlidingNormaliser;

/** The feature matrix as the papers' acoustic models read it: by dimension, and then by frame. */
public final class Cepstra {
  /** The cepstra, their Δ and their ΔΔ. */
  static final int DIMENSIONS = 3 * Speech.FEATURES;

  private static final int RADIUS_STEPS = 50;

  private Cepstra() {}

  /** Returns the cepstra with their Δ and ΔΔ, one column per frame. */
  static float[][] of(Speech speech) {
    int frames = speech.frames();
    float[][] rows = new float[DIMENSIONS][frames];
    for (int k = 0; k < Speech.FEATURES; k++) {
      for (int t = 0; t < frames; t++) {
        rows[k][t] = speech.features()[t * Speech.FEATURES + k];
      }
    }
    for (int k = Speech.FEATURES; k < DIMENSIONS; k++) {
      float[] source = rows[k - Speech.FEATURES];
      for (int t = 0; t < frames; t++) {
        rows[k][t] = (source[Math.min(t + 1, frames - 1)] - source[Math.max(t - 1, 0)]) / 2;
      }
    }
    return rows;
  }

  /**
   * Two columns for each frame, by interpolation. The papers' HMMs step every 10 ms, and at 20 ms
   * five states would be longer than most phonemes.
   */
  public static float[][] halfFrames(Speech speech) {
    int frames = speech.frames();
    float[][] coarse = of(speech);
    float[][] rows = new float[DIMENSIONS][2 * frames];
    for (int k = 0; k < DIMENSIONS; k++) {
      for (int t = 0; t < frames; t++) {
        rows[k][2 * t] = 0.75f * coarse[k][t] + 0.25f * coarse[k][Math.max(t - 1, 0)];
        rows[k][2 * t + 1] = 0.75f * coarse[k][t] + 0.25f * coarse[k][Math.min(t + 1, frames - 1)];
      }
    }
    return rows;
  }

  /**
   * Returns the {@link #halfFrames} cepstra and their Δ, normalised by the speech within half a
   * second. The stored ones have only lost their mean over three seconds.
   */
  public static float[][] normalised(Speech speech) {
    double[] weights = new double[2 * speech.frames()];
    Arrays.setAll(weights, step -> SlidingNormaliser.speechWeight(speech, step / 2));
    return SlidingNormaliser.apply(
        Arrays.copyOf(halfFrames(speech), 2 * Speech.FEATURES), weights, RADIUS_STEPS, 1);
  }

  public static float[][] columns(float[][] rows, int from, int to) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, to))
        .toArray(float[][]::new);
  }

  /** Concatenates matrices in time. */
  public static float[][] join(List<float[][]> parts, int dimensions) {
    float[][] rows = new float[dimensions][parts.stream().mapToInt(part -> part[0].length).sum()];
    int at = 0;
    for (float[][] part : parts) {
      for (int k = 0; k < dimensions; k++) {
        System.arraycopy(part[k], 0, rows[k], at, part[k].length);
      }
      at += part[0].length;
    }
    return rows;
  }

  /** Each dimension's variance, and never zero. */
  static float[] variances(float[][] rows) {
    float[] variances = new float[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double sum = 0;
      double squares = 0;
      for (float value : rows[k]) {
        sum += value;
        squares += (double) value * value;
      }
      double mean = sum / rows[k].length;
      variances[k] = (float) Math.max(squares / rows[k].length - mean * mean, 1e-3);
    }
    return variances;
  }

  /**
   * Adds each column's weighted squared distance from a point. The loop over time is vectorised.
   */
  public static void addDistances(float[][] rows, float[] point, float[] weights, float[] sums) {
    for (int k = 0; k < point.length; k++) {
      float[] row = rows[k];
      float centre = point[k];
      float weight = weights[k];
      for (int t = 0; t < sums.length; t++) {
        float difference = row[t] - centre;
        sums[t] += weight * difference * difference;
      }
    }
  }
}
