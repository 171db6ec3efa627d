package org.earmark.acoustics.frontend;

import be.tarsos.dsp.util.fft.FloatFFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;

/**
 * The power in 80 triangular mel bands, every 10 ms. Matches {@code features.mel_power}.
 *
 * <p>Each 25 ms window loses its mean, is pre-emphasised by {@code y[n] = x[n] - 0.97 x[n-1]}, and
 * is shaped by a Hann window. Row i is centred on the middle of the i-th 10 ms.
 */
public final class MelBands {
  public static final int SAMPLE_RATE = 16_000;
  public static final int BANDS = 80;
  static final int HOP_SAMPLES = 160;

  /** A frame of the network is two rows: 20 ms. */
  public static final int FRAME_SAMPLES = 2 * HOP_SAMPLES;

  private static final int WINDOW_SAMPLES = 400;
  private static final int FFT_SIZE = 512;
  private static final float PRE_EMPHASIS = 0.97f;
  private static final double MIN_HERTZ = 60;
  private static final double MAX_HERTZ = 7600;
  private static final float[] HANN = new HannWindow().generateCurve(WINDOW_SAMPLES);

  /** A bin between two band centres gives this share to the upper band, and the rest below. */
  private static final float[] UPPER_SHARE = new float[FFT_SIZE / 2];

  /** Where each run of bins between two band centres starts, and then where the last ends. */
  private static final int[] RUN_STARTS = new int[BANDS + 2];

  static {
    double step = (mel(MAX_HERTZ) - mel(MIN_HERTZ)) / (BANDS + 1);
    for (int bin = 0; bin < FFT_SIZE / 2; bin++) {
      double edges = (mel(bin * (double) SAMPLE_RATE / FFT_SIZE) - mel(MIN_HERTZ)) / step;
      UPPER_SHARE[bin] = (float) (edges - Math.floor(edges));
      for (int run = 0; run < RUN_STARTS.length; run++) {
        RUN_STARTS[run] += edges < run ? 1 : 0;
      }
    }
  }

  private MelBands() {}

  public static float[][] of(float[] samples) {
    var fft = new FloatFFT(FFT_SIZE);
    float[] spectrum = new float[FFT_SIZE];

    float[][] rows = new float[samples.length / HOP_SAMPLES][];
    for (int row = 0; row < rows.length; row++) {
      window(samples, row * HOP_SAMPLES - (WINDOW_SAMPLES - HOP_SAMPLES) / 2, spectrum);
      fft.realForward(spectrum);
      rows[row] = bands(spectrum);
    }
    return rows;
  }

  private static float[] bands(float[] spectrum) {
    float[] bands = new float[BANDS];
    float rising = 0;
    for (int run = 0; run <= BANDS; run++) {
      float whole = 0;
      float upper = 0;
      for (int bin = RUN_STARTS[run]; bin < RUN_STARTS[run + 1]; bin++) {
        float power =
            spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
        whole += power;
        upper += UPPER_SHARE[bin] * power;
      }
      if (run > 0) {
        bands[run - 1] = rising + whole - upper;
      }
      rising = upper;
    }
    return bands;
  }

  private static void window(float[] samples, int first, float[] out) {
    float[] source = samples;
    int from = first;
    if (first < 0 || first + WINDOW_SAMPLES > samples.length) {
      source = new float[WINDOW_SAMPLES];
      from = 0;
      int start = Math.max(first, 0);
      System.arraycopy(
          samples,
          start,
          source,
          start - first,
          Math.min(first + WINDOW_SAMPLES, samples.length) - start);
    }
    float sum = 0;
    // Four at a time, so that the additions do not form one long dependency chain.
    for (int n = from; n < from + WINDOW_SAMPLES; n += 4) {
      sum += (source[n] + source[n + 1]) + (source[n + 2] + source[n + 3]);
    }
    float offset = (1 - PRE_EMPHASIS) * sum / WINDOW_SAMPLES;
    for (int n = 1; n < WINDOW_SAMPLES; n++) {
      out[n] = (source[from + n] - PRE_EMPHASIS * source[from + n - 1] - offset) * HANN[n];
    }
    // The Hann window starts at zero.
    out[0] = 0;
    Arrays.fill(out, WINDOW_SAMPLES, FFT_SIZE, 0);
  }

  private static double mel(double hertz) {
    return 1127 * Math.log1p(hertz / 700);
  }
}
