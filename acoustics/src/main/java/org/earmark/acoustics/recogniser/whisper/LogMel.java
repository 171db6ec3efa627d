package org.earmark.acoustics.recogniser.whisper;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.earmark.acoustics.frontend.FastLog;
import org.earmark.acoustics.frontend.RealFft;

/**
 * Whisper's front end. Every 10 ms, the power spectrum of a centred 25 ms Hann window goes through
 * Slaney's mel filters. The logarithms are floored 80 dB below the largest, and scaled to {@code
 * (log10(power) + 4) / 4}. Not thread-safe.
 */
final class LogMel {
  static final int HOP_SAMPLES = 160;
  static final int ROWS = 2 * WhisperConfig.WINDOW_FRAMES;
  static final int SAMPLES = ROWS * HOP_SAMPLES;

  private static final int FFT_SIZE = 400;
  private static final int BINS = FFT_SIZE / 2;
  private static final double NYQUIST_HERTZ = 8000;
  private static final float LN_10 = (float) Math.log(10);
  private static final float MIN_POWER = 1e-10f;
  private static final float DYNAMIC_RANGE = 1e-8f;

  /** Slaney's scale is linear up to 15 mels, which is 1 kHz, and logarithmic above. */
  private static final double LINEAR_MELS = 15;

  private static final double LOG_STEP = Math.log(6.4) / 27;

  private final float[] hann = new float[FFT_SIZE];
  private final float[] shaped = new float[FFT_SIZE];
  private final float[] spectrum = new float[FFT_SIZE + 2];

  /** Each band's weights, for the bins from its first on. */
  private final float[][] filters;

  private final int[] firstBins;

  /** Band after band. */
  private final float[] powers;

  LogMel(int bands) {
    for (int n = 0; n < FFT_SIZE; n++) {
      hann[n] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * n / FFT_SIZE));
    }
    filters = new float[bands][];
    firstBins = new int[bands];
    powers = new float[bands * ROWS];
    double step = (LINEAR_MELS + Math.log(NYQUIST_HERTZ / 1000) / LOG_STEP) / (bands + 1);
    double binHertz = NYQUIST_HERTZ / BINS;
    for (int band = 0; band < bands; band++) {
      double low = hertz(band * step);
      double centre = hertz((band + 1) * step);
      double high = hertz((band + 2) * step);
      firstBins[band] = (int) (low / binHertz) + 1;
      filters[band] = new float[Math.min((int) (high / binHertz) + 1, BINS) - firstBins[band]];
      for (int i = 0; i < filters[band].length; i++) {
        double at = (firstBins[band] + i) * binHertz;
        double height = Math.min((at - low) / (centre - low), (high - at) / (high - centre));
        filters[band][i] = (float) (height * 2 / (high - low));
      }
    }
  }

  /** Writes [bands, {@link #ROWS}] for up to 30 seconds of samples, which are padded with zeros. */
  void compute(float[] samples, FloatBuffer out) {
    Arrays.fill(powers, 0);
    int rows = Math.min((samples.length + FFT_SIZE / 2) / HOP_SAMPLES + 1, ROWS);
    float largest = 0;
    try (var fft = new RealFft(FFT_SIZE)) {
      for (int row = 0; row < rows; row++) {
        window(samples, row * HOP_SAMPLES - FFT_SIZE / 2);
        fft.forward(shaped, spectrum);
        largest = Math.max(largest, applyFilters(row));
      }
    }
    float floor = Math.max(largest * DYNAMIC_RANGE, MIN_POWER);
    for (int i = 0; i < powers.length; i++) {
      powers[i] = FastLog.of(powers[i] > floor ? powers[i] : floor) / (4 * LN_10) + 1;
    }
    out.put(powers);
  }

  /** The padded signal is reflected at both ends. */
  private void window(float[] samples, int first) {
    for (int n = 0; n < FFT_SIZE; n++) {
      int at = Math.abs(first + n);
      at = at < SAMPLES ? at : 2 * (SAMPLES - 1) - at;
      shaped[n] = at < samples.length ? samples[at] * hann[n] : 0;
    }
  }

  /** Returns the largest band's power. No filter takes the first bin or the last. */
  private float applyFilters(int row) {
    float largest = 0;
    for (int band = 0; band < filters.length; band++) {
      float sum = 0;
      int at = 2 * firstBins[band];
      for (float weight : filters[band]) {
        sum += weight * (spectrum[at] * spectrum[at] + spectrum[at + 1] * spectrum[at + 1]);
        at += 2;
      }
      powers[band * ROWS + row] = sum;
      largest = sum > largest ? sum : largest;
    }
    return largest;
  }

  private static double hertz(double mels) {
    return mels < LINEAR_MELS
        ? 1000 * mels / LINEAR_MELS
        : 1000 * Math.exp(LOG_STEP * (mels - LINEAR_MELS));
  }
}
