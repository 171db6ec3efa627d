package org.earmark.acoustics.frontend;

import org.earmark.spotter.Speech;

/**
 * A frame's row of the feature matrix: {@code c[k] = 3 Σ m[b] cos(π k (b + ½) / 80) / √40} for k
 * below 12, as bytes, where m is the mean of the frame's two normalised mel rows.
 */
public final class Cepstrum {
  private static final double STEPS_PER_UNIT = 3;
  private static final int HALF = MelBands.BANDS / 2;

  /** Only the lower bands: the upper ones mirror them, with the opposite sign where k is odd. */
  private static final float[][] COSINES = new float[Speech.FEATURES][HALF];

  static {
    for (int k = 0; k < Speech.FEATURES; k++) {
      for (int band = 0; band < HALF; band++) {
        double cosine = Math.cos(Math.PI * k * (band + 0.5) / MelBands.BANDS);
        COSINES[k][band] = (float) (STEPS_PER_UNIT * cosine / Math.sqrt(HALF));
      }
    }
  }

  private Cepstrum() {}

  public static byte[] of(float[] firstRow, float[] secondRow) {
    float[] even = new float[HALF];
    float[] odd = new float[HALF];
    for (int band = 0; band < HALF; band++) {
      int mirror = MelBands.BANDS - 1 - band;
      float lower = (firstRow[band] + secondRow[band]) / 2;
      float upper = (firstRow[mirror] + secondRow[mirror]) / 2;
      even[band] = lower + upper;
      odd[band] = lower - upper;
    }
    byte[] features = new byte[Speech.FEATURES];
    for (int k = 0; k < Speech.FEATURES; k++) {
      int steps = Math.round(product(k % 2 == 0 ? even : odd, COSINES[k]));
      features[k] = (byte) Math.max(-127, Math.min(127, steps));
    }
    return features;
  }

  private static float product(float[] a, float[] b) {
    float sum = 0;
    for (int i = 0; i < HALF; i += 4) {
      sum += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
    }
    return sum;
  }
}
