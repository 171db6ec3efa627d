package org.earmark.acoustics.frontend;

import java.util.Arrays;
import org.earmark.spotter.example.SlidingNormaliser;

/**
 * The voice-activation paper's front end: 13 mel cepstral coefficients (MFCCs) and their first
 * derivatives every 10 ms, with a sliding normalisation of mean and variance. Results are indexed
 * by dimension and then by step.
 */
public final class Mfcc {
  private static final int CEPSTRA = 13;

  /** Every third triangle of {@link MelBands} is the peak of one that is three times as wide. */
  private static final int POOLED = 3;

  private static final int BANDS = MelBands.BANDS / POOLED;
  private static final int RADIUS_STEPS = 35;
  private static final double VARIANCE_FLOOR = 1e-3;

  /** Of the mean power. It keeps empty bands, such as a telephone's, from being pure noise. */
  private static final double RELATIVE_FLOOR = 0.02;

  private static final double[][] COSINES = new double[CEPSTRA][BANDS];

  static {
    for (int k = 0; k < CEPSTRA; k++) {
      for (int band = 0; band < BANDS; band++) {
        COSINES[k][band] = Math.sqrt(2.0 / BANDS) * Math.cos(Math.PI * k * (band + 0.5) / BANDS);
      }
    }
  }

  private Mfcc() {}

  /** Returns the normalised features of samples at 16 kHz. */
  public static float[][] of(float[] samples) {
    float[][] plain = unnormalised(samples);
    double[] weights = new double[plain[0].length];
    Arrays.fill(weights, 1);
    return SlidingNormaliser.apply(plain, weights, RADIUS_STEPS, VARIANCE_FLOOR);
  }

  /** Returns the cepstra, and then their slopes over five steps. */
  public static float[][] unnormalised(float[] samples) {
    double[][] powers =
        Arrays.stream(MelBands.of(samples)).map(Mfcc::pooled).toArray(double[][]::new);
    int steps = powers.length;
    double floor =
        1e-14
            + RELATIVE_FLOOR
                * Arrays.stream(powers).flatMapToDouble(Arrays::stream).average().orElse(0);
    float[][] features = new float[2 * CEPSTRA][steps];
    for (int t = 0; t < steps; t++) {
      for (int band = 0; band < BANDS; band++) {
        double log = Math.log(powers[t][band] + floor);
        for (int k = 0; k < CEPSTRA; k++) {
          features[k][t] += (float) (COSINES[k][band] * log);
        }
      }
    }
    for (int k = 0; k < CEPSTRA; k++) {
      float[] row = features[k];
      for (int t = 0; t < steps; t++) {
        for (int lag = 1; lag <= 2; lag++) {
          features[CEPSTRA + k][t] +=
              lag * (row[Math.min(t + lag, steps - 1)] - row[Math.max(t - lag, 0)]) / 10;
        }
      }
    }
    return features;
  }

  private static double[] pooled(float[] narrow) {
    double[] wide = new double[BANDS];
    for (int band = 0; band < BANDS; band++) {
      for (int offset = 1 - POOLED; offset < POOLED; offset++) {
        wide[band] +=
            narrow[POOLED * (band + 1) - 1 + offset] * (1 - Math.abs(offset) / (double) POOLED);
      }
    }
    return wide;
  }
}
