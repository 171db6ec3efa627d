package org.earmark.acoustics;

import be.tarsos.dsp.util.fft.FloatFFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;

/**
 * The power in 80 triangular mel bands, every 10 ms. The twin of {@code features.mel_power}.
 *
 * <p>Each 25 ms window loses its mean, is pre-emphasised by {@code y[n] = x[n] - 0.97 x[n-1]}, and
 * is shaped by a Hann window. Row i is centred on the middle of the i-th 10 ms.
 */
final class MelBands {
  static final int SAMPLE_RATE = 16_000;
  static final int BANDS = 80;
  static final int HOP_SAMPLES = 160;

  private static final int WINDOW_SAMPLES = 400;
  private static final int FFT_SIZE = 512;
  private static final float PRE_EMPHASIS = 0.97f;
  private static final double LOWEST_HERTZ = 60;
  private static final double HIGHEST_HERTZ = 7600;
  private static final float[] HANN = new HannWindow().generateCurve(WINDOW_SAMPLES);

  /** A bin between two band centres gives this share to the upper band, and the rest below. */
  private static final float[] UPPER_SHARE = new float[FFT_SIZE / 2];

  /** The upper of those bands plus one, or zero for a bin outside all bands. */
  private static final int[] UPPER_EDGE = new int[FFT_SIZE / 2];

  static {
    double step = (mel(HIGHEST_HERTZ) - mel(LOWEST_HERTZ)) / (BANDS + 1);
    for (int bin = 0; bin < FFT_SIZE / 2; bin++) {
      double edges = (mel(bin * (double) SAMPLE_RATE / FFT_SIZE) - mel(LOWEST_HERTZ)) / step;
      if (edges >= 0 && edges < BANDS + 1) {
        UPPER_EDGE[bin] = (int) edges + 1;
        UPPER_SHARE[bin] = (float) (edges - Math.floor(edges));
      }
    }
  }

  private MelBands() {}

  static float[][] of(float[] samples) {
    var fft = new FloatFFT(FFT_SIZE);
    float[] spectrum = new float[FFT_SIZE];
    float[] edges = new float[BANDS + 2];
    float[][] rows = new float[samples.length / HOP_SAMPLES][];
    for (int row = 0; row < rows.length; row++) {
      window(samples, row * HOP_SAMPLES - (WINDOW_SAMPLES - HOP_SAMPLES) / 2, spectrum);
      fft.realForward(spectrum);
      Arrays.fill(edges, 0);
      for (int bin = 1; bin < FFT_SIZE / 2; bin++) {
        int upper = UPPER_EDGE[bin];
        if (upper > 0) {
          float real = spectrum[2 * bin];
          float imaginary = spectrum[2 * bin + 1];
          float power = real * real + imaginary * imaginary;
          edges[upper] += UPPER_SHARE[bin] * power;
          edges[upper - 1] += (1 - UPPER_SHARE[bin]) * power;
        }
      }
      rows[row] = Arrays.copyOfRange(edges, 1, BANDS + 1);
    }
    return rows;
  }

  private static void window(float[] samples, int first, float[] out) {
    Arrays.fill(out, 0);
    int from = Math.max(first, 0);
    int to = Math.min(first + WINDOW_SAMPLES, samples.length);
    System.arraycopy(samples, from, out, from - first, to - from);
    float sum = 0;
    for (int n = 0; n < WINDOW_SAMPLES; n++) {
      sum += out[n];
    }
    float mean = sum / WINDOW_SAMPLES;
    float previous = out[0] - mean;
    for (int n = 0; n < WINDOW_SAMPLES; n++) {
      float current = out[n] - mean;
      out[n] = (current - PRE_EMPHASIS * previous) * HANN[n];
      previous = current;
    }
  }

  private static double mel(double hertz) {
    return 1127 * Math.log1p(hertz / 700);
  }
}
