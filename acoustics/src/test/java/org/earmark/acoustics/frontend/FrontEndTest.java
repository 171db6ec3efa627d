package org.earmark.acoustics.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.Speech;

/** Holds each fast stage against its formula. */
class FrontEndTest {
  @Property(tries = 30, seed = "1")
  void theTransformIsTheDiscreteFourierTransform(@ForAll long seed, @ForAll boolean powerOfTwo) {
    int size = powerOfTwo ? 512 : 400;
    float[] samples = gaussian(new Random(seed), size, 1);
    float[] spectrum = new float[size + 2];
    try (var fft = new RealFft(size)) {
      fft.forward(samples, spectrum);
    }

    double[] cosines = new double[size];
    Arrays.setAll(cosines, n -> Math.cos(2 * Math.PI * n / size));
    float[] expected = new float[size + 2];
    for (int bin = 0; bin <= size / 2; bin++) {
      for (int n = 0; n < size; n++) {
        expected[2 * bin] += (float) (samples[n] * cosines[bin * n % size]);
        expected[2 * bin + 1] += (float) (samples[n] * cosines[(bin * n + size / 4) % size]);
      }
    }
    assertThat(spectrum).containsExactly(expected, within(1e-3f));
  }

  @Property(tries = 2000, seed = "1")
  void theLogarithmIsExactToRounding(
      @ForAll @IntRange(min = 0x0080_0000, max = 0x7F7F_FFFF) int bits) {
    float x = Float.intBitsToFloat(bits);
    double expected = Math.log(x);

    assertThat((double) FastLog.of(x)).isCloseTo(expected, within(3e-7 * (1 + Math.abs(expected))));
  }

  @Property(tries = 12, seed = "1")
  void levelsAreNormalisedOverTheirWindowsHoweverLoudOtherRowsAre(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 1000) int rows) {
    var random = new Random(seed);
    float[][] power = new float[rows][MelBands.BANDS];
    double[][] levels = new double[rows][1];
    for (int t = 0; t < rows; t++) {
      for (int band = 0; band < MelBands.BANDS; band++) {
        power[t][band] =
            (t % 450 == 20 ? 0x1p60f : 1e-6f) * (float) Math.pow(random.nextFloat(), 8);
        levels[t][0] += power[t][band] / MelBands.BANDS;
      }
    }
    double[][] logs = new double[rows][MelBands.BANDS];
    for (int t = 0; t < rows; t++) {
      double floor = 2e-5 * meanAround(levels, t, 0) + 1e-14;
      for (int band = 0; band < MelBands.BANDS; band++) {
        logs[t][band] = Math.log(power[t][band] + floor);
      }
    }

    float[][] normalised = LevelNormaliser.apply(power);

    for (int t = 0; t < rows; t++) {
      int band = random.nextInt(MelBands.BANDS);
      assertThat((double) normalised[t][band])
          .isCloseTo(logs[t][band] - meanAround(logs, t, band), within(1e-4));
    }
  }

  @Property(tries = 100, seed = "1")
  void theCepstrumIsTheRoundedCosineTransform(@ForAll long seed) {
    var random = new Random(seed);
    float[] first = gaussian(random, MelBands.BANDS, 30);
    float[] second = gaussian(random, MelBands.BANDS, 30);

    byte[] cepstrum = Cepstrum.of(first, second);

    for (int k = 0; k < Speech.FEATURES; k++) {
      double sum = 0;
      for (int b = 0; b < MelBands.BANDS; b++) {
        sum += (first[b] + second[b]) / 2 * Math.cos(Math.PI * k * (b + 0.5) / MelBands.BANDS);
      }
      double expected = Math.max(-127, Math.min(3 * sum / Math.sqrt(40), 127));
      assertThat((double) cepstrum[k]).isCloseTo(expected, within(0.501));
    }
  }

  private static double meanAround(double[][] rows, int t, int column) {
    int from = Math.max(t - LevelNormaliser.RADIUS_ROWS, 0);
    int to = Math.min(t + LevelNormaliser.RADIUS_ROWS + 1, rows.length);
    return Arrays.stream(rows, from, to).mapToDouble(row -> row[column]).average().orElseThrow();
  }

  private static float[] gaussian(Random random, int count, float deviation) {
    float[] values = new float[count];
    for (int n = 0; n < count; n++) {
      values[n] = deviation * (float) random.nextGaussian();
    }
    return values;
  }
}
