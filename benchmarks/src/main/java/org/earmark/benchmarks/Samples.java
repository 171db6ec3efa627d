package org.earmark.benchmarks;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Random;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.audio.WavStream;
import org.earmark.acoustics.frontend.MelBands;

/** Operations on mono sound at 16 kHz. */
final class Samples {
  /** The level of the faint noise around and under a clip, relative to its speech: -50 dB. */
  private static final double FLOOR = 0.003;

  /** The silence at each end of a clip. */
  static final int MARGIN = 2 * MelBands.SAMPLE_RATE / 5;

  private Samples() {}

  static double rms(float[] samples) {
    double sum = 0;
    for (float sample : samples) {
      sum += sample * sample;
    }
    return Math.sqrt(sum / samples.length);
  }

  static float[] join(List<float[]> parts) {
    FloatBuffer joined = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(joined::put);
    return joined.array();
  }

  /** Makes a clip of some speech, with a margin at each end, and scales the speech to a level. */
  static float[] clip(float[] speech, double level, Random random) {
    float[] clip = new float[speech.length + 2 * MARGIN];
    double gain = level / rms(speech);
    for (int i = 0; i < clip.length; i++) {
      double sample = i < MARGIN || i >= MARGIN + speech.length ? 0 : speech[i - MARGIN];
      clip[i] =
          (float) (gain * sample + FLOOR * level * Math.sqrt(12) * (random.nextFloat() - 0.5));
    }
    return clip;
  }

  static byte[] wav(float[] samples) {
    ByteBuffer wav =
        ByteBuffer.allocate(WavHeader.BYTES + 2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    wav.put(WavHeader.shorts(MelBands.SAMPLE_RATE, samples.length));
    return WavStream.putSamples(wav, samples).array();
  }
}
