package org.earmark.acoustics.frontend;

import org.earmark.spotter.Speech;

/**
 * A frame's row of the feature matrix: {@code c[k] = 3 Σ m[b] cos(π k (b + ½) / 80) / √40} for k
 * below 12, as bytes, where m is the mean of the frame's two normalised mel rows.
 */
public final class Cepstrum {
  private static final double STEPS_PER_UNIT = 3;
  private static final float[][] COSINES = new float[MelBands.BANDS][Speech.FEATURES];

  static {
    for (int band = 0; band < MelBands.BANDS; band++) {
      for (int k = 0; k < Speech.FEATURES; k++) {
        double cosine = Math.cos(Math.PI * k * (band + 0.5) / MelBands.BANDS);
        COSINES[band][k] = (float) (STEPS_PER_UNIT * cosine / Math.sqrt(MelBands.BANDS / 2.0));
      }
    }
  }

  private Cepstrum() {}

  public static byte[] of(float[] firstRow, float[] secondRow) {
    float[] sums = new float[Speech.FEATURES];
    for (int band = 0; band < MelBands.BANDS; band++) {
      float mean = (firstRow[band] + secondRow[band]) / 2;
      for (int k = 0; k < Speech.FEATURES; k++) {
        sums[k] += mean * COSINES[band][k];
      }
    }
    byte[] features = new byte[Speech.FEATURES];
    for (int k = 0; k < Speech.FEATURES; k++) {
      features[k] = (byte) Math.max(-127, Math.min(127, Math.round(sums[k])));
    }
    return features;
  }
}
