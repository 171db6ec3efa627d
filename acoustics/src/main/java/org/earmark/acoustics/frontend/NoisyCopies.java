package org.earmark.acoustics.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Copies of a spoken example in steady noise, for multi-condition enrolment. They show what is left
 * of its sounds in a loud place, and what the network then mistakes them for.
 */
public final class NoisyCopies {
  /** The noise alone at each end of a copy. An even number. */
  public static final int MARGIN_FRAMES = 16;

  /** The noise is flat up to each of these, and then falls by 6 dB an octave. */
  private static final double[] CORNER_HERTZ = {500, 4000};

  private static final double NOISE_DECIBELS = -4;

  private NoisyCopies() {}

  /** The same samples always give the same copies. */
  public static List<float[]> of(float[] samples) {
    double level = deviation(samples) * Math.pow(10, NOISE_DECIBELS / 20);
    var random = new Random(Arrays.hashCode(samples));
    return Arrays.stream(CORNER_HERTZ).mapToObj(hz -> copy(samples, hz, level, random)).toList();
  }

  private static float[] copy(float[] samples, double cornerHertz, double level, Random random) {
    int margin = MARGIN_FRAMES * MelBands.FRAME_SAMPLES;
    double decay = Math.exp(-2 * Math.PI * cornerHertz / MelBands.SAMPLE_RATE);
    double gain = level * Math.sqrt(1 - decay * decay);
    float[] copy = new float[samples.length + 2 * margin];
    for (int i = 1; i < copy.length; i++) {
      copy[i] = (float) (decay * copy[i - 1] + gain * random.nextGaussian());
    }
    float offset = (float) mean(samples);
    for (int i = 0; i < samples.length; i++) {
      copy[margin + i] += samples[i] - offset;
    }
    return copy;
  }

  private static double mean(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).average().orElse(0);
  }

  private static double deviation(float[] samples) {
    double mean = mean(samples);
    double squares = 0;
    for (float sample : samples) {
      squares += (sample - mean) * (sample - mean);
    }
    return Math.sqrt(squares / samples.length);
  }
}
