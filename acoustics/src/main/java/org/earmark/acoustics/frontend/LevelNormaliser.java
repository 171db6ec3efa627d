package org.earmark.acoustics.frontend;

/**
 * Log powers less their mean over three seconds. Matches {@code features.normalise}.
 *
 * <p>The floor under the logarithm follows the local level, so gain changes nothing and digital
 * silence is no outlier.
 */
public final class LevelNormaliser {
  /** Rows of 10 ms to each side. A result depends on twice as many, since two means are chained. */
  public static final int RADIUS_ROWS = 150;

  private static final float RELATIVE_FLOOR = 2e-5f;
  private static final float ABSOLUTE_FLOOR = 1e-14f;

  private LevelNormaliser() {}

  public static float[][] apply(float[][] power) {
    float[] levels = new float[power.length];
    for (int t = 0; t < power.length; t++) {
      for (float band : power[t]) {
        levels[t] += band / MelBands.BANDS;
      }
    }
    float[][] logs = new float[power.length][MelBands.BANDS];
    for (int t = 0; t < power.length; t++) {
      // A running sum would keep rounding error from loud frames, since powers span many decades.
      float sum = 0;
      for (int near = first(t); near < end(t, power.length); near++) {
        sum += levels[near];
      }
      float floor = RELATIVE_FLOOR * sum / (end(t, power.length) - first(t)) + ABSOLUTE_FLOOR;
      for (int band = 0; band < MelBands.BANDS; band++) {
        logs[t][band] = (float) Math.log(power[t][band] + floor);
      }
    }
    return lessSlidingMean(logs);
  }

  private static float[][] lessSlidingMean(float[][] rows) {
    float[][] result = new float[rows.length][MelBands.BANDS];
    double[] sums = new double[MelBands.BANDS];
    int from = 0;
    int to = 0;
    for (int t = 0; t < rows.length; t++) {
      while (to < end(t, rows.length)) {
        add(sums, rows[to++], 1);
      }
      while (from < first(t)) {
        add(sums, rows[from++], -1);
      }
      double share = 1.0 / (to - from);
      for (int band = 0; band < MelBands.BANDS; band++) {
        result[t][band] = (float) (rows[t][band] - sums[band] * share);
      }
    }
    return result;
  }

  private static void add(double[] sums, float[] row, int sign) {
    for (int band = 0; band < sums.length; band++) {
      sums[band] += sign * row[band];
    }
  }

  private static int first(int t) {
    return Math.max(t - RADIUS_ROWS, 0);
  }

  private static int end(int t, int rows) {
    return Math.min(t + RADIUS_ROWS + 1, rows);
  }
}
