package org.earmark.acoustics.frontend;

import java.util.Arrays;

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
    float[] floors = floors(power);
    float[][] logs = new float[power.length][];
    Arrays.setAll(logs, t -> logs(power[t], floors[t]));
    return lessSlidingMean(logs);
  }

  /**
   * A running sum would keep rounding error from loud rows, since powers span many decades. So the
   * rows are cut into blocks as long as a window, and a window is the end of one block plus the
   * start of the next.
   */
  private static float[] floors(float[][] power) {
    int width = 2 * RADIUS_ROWS + 1;
    double[] toEnd = new double[power.length + width];
    for (int t = 0; t < power.length; t++) {
      toEnd[t + RADIUS_ROWS] = mean(power[t]);
    }
    // This one leaves out the row itself.
    double[] fromStart = new double[toEnd.length];
    for (int i = 1; i < toEnd.length; i++) {
      fromStart[i] = i % width == 0 ? 0 : fromStart[i - 1] + toEnd[i - 1];
    }
    for (int i = toEnd.length - 1; i > 0; i--) {
      toEnd[i - 1] += i % width == 0 ? 0 : toEnd[i];
    }
    float[] floors = new float[power.length];
    for (int t = 0; t < power.length; t++) {
      double level = (toEnd[t] + fromStart[t + width]) / (end(t, power.length) - first(t));
      floors[t] = (float) (RELATIVE_FLOOR * level + ABSOLUTE_FLOOR);
    }
    return floors;
  }

  private static float mean(float[] row) {
    float sum = 0;
    for (int band = 0; band < MelBands.BANDS; band += 4) {
      sum += (row[band] + row[band + 1]) + (row[band + 2] + row[band + 3]);
    }
    return sum / MelBands.BANDS;
  }

  private static float[] logs(float[] row, float floor) {
    float[] logs = new float[MelBands.BANDS];
    for (int band = 0; band < logs.length; band++) {
      logs[band] = FastLog.of(row[band] + floor);
    }
    return logs;
  }

  private static float[][] lessSlidingMean(float[][] rows) {
    float[][] result = new float[rows.length][];
    double[] sums = new double[MelBands.BANDS];
    float[] none = new float[MelBands.BANDS];
    for (int t = -RADIUS_ROWS; t < rows.length; t++) {
      float[] entering = t + RADIUS_ROWS < rows.length ? rows[t + RADIUS_ROWS] : none;
      slide(sums, entering, t > RADIUS_ROWS ? rows[t - RADIUS_ROWS - 1] : none);
      if (t >= 0) {
        result[t] = lessShare(rows[t], sums, 1.0 / (end(t, rows.length) - first(t)));
      }
    }
    return result;
  }

  private static void slide(double[] sums, float[] entering, float[] leaving) {
    for (int band = 0; band < sums.length; band++) {
      sums[band] += entering[band] - leaving[band];
    }
  }

  private static float[] lessShare(float[] row, double[] sums, double share) {
    float[] result = new float[row.length];
    for (int band = 0; band < row.length; band++) {
      result[band] = row[band] - (float) (sums[band] * share);
    }
    return result;
  }

  private static int first(int t) {
    return Math.max(t - RADIUS_ROWS, 0);
  }

  private static int end(int t, int rows) {
    return Math.min(t + RADIUS_ROWS + 1, rows);
  }
}
