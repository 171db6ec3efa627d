package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.frontend.MelBands;

/** Recorded noise for mixing with the digits. It is limited to 4 kHz, as they are. */
final class Noise {
  private static final int FILES_PER_FOLDER = 5;
  private static final int MAX_SECONDS = 300;
  private static final int BLOCK_SAMPLES = MelBands.SAMPLE_RATE / 10;
  private static final double SILENT_LEVEL = 1e-3;

  private static final double RUMBLE_HERTZ = 100;

  private final float[] samples;

  /** Reads a file, or the first few files in each subfolder of a folder, less their silences. */
  Noise(Path path) throws IOException {
    List<float[]> blocks = new ArrayList<>();
    for (Path file : files(path)) {
      float[] sound = AudioSamples.read(file, 0, 0, MAX_SECONDS, MelBands.SAMPLE_RATE);
      for (int from = 0; from + BLOCK_SAMPLES <= sound.length; from += BLOCK_SAMPLES) {
        float[] block = Arrays.copyOfRange(sound, from, from + BLOCK_SAMPLES);
        if (Samples.rms(block) > SILENT_LEVEL) {
          blocks.add(block);
        }
      }
    }
    if (blocks.isEmpty()) {
      throw new IOException(path + " holds no noise");
    }
    samples = belowFourKilohertz(Samples.join(blocks));
  }

  private Noise(float[] sound) {
    samples = belowFourKilohertz(sound);
  }

  /** Synthetic steady noise that falls by 6 dB an octave above 100 Hz, somewhat like a car's. */
  static Noise rumble() {
    return steady(RUMBLE_HERTZ);
  }

  /** Synthetic noise that is flat up to a frequency, and then falls by 6 dB an octave. */
  static Noise steady(double cornerHertz) {
    var random = new Random(0);
    double decay = Math.exp(-2 * Math.PI * cornerHertz / MelBands.SAMPLE_RATE);
    float[] sound = new float[60 * MelBands.SAMPLE_RATE];
    for (int i = 1; i < sound.length; i++) {
      sound[i] = (float) (decay * sound[i - 1] + random.nextGaussian());
    }
    return new Noise(sound);
  }

  /** Returns these noises one after another, so a random stretch is of any one of them. */
  static Noise joined(Noise... noises) {
    return new Noise(Samples.join(Stream.of(noises).map(noise -> noise.samples).toList()));
  }

  /** Returns the sound with a random stretch of this noise added at the given RMS level. */
  float[] addedTo(float[] sound, double level, Random random) {
    int from = random.nextInt(samples.length - sound.length);
    float[] mixed = Arrays.copyOfRange(samples, from, from + sound.length);
    double gain = level / Samples.rms(mixed);
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = (float) (sound[i] + gain * mixed[i]);
    }
    return mixed;
  }

  private static List<Path> files(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> chosen = new ArrayList<>();
    try (Stream<Path> folders = Files.list(path)) {
      for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
        try (Stream<Path> files = Files.list(folder)) {
          files.sorted().limit(FILES_PER_FOLDER).forEach(chosen::add);
        }
      }
    }
    return chosen;
  }

  /** Low-pass filters with a windowed sinc. */
  private static float[] belowFourKilohertz(float[] samples) {
    int halfWidth = 32;
    float[] low = new float[samples.length - 2 * halfWidth];
    for (int k = -halfWidth; k <= halfWidth; k++) {
      double sinc = k == 0 ? 0.5 : Math.sin(Math.PI * k / 2) / (Math.PI * k);
      float tap = (float) (sinc * (1 + Math.cos(Math.PI * k / halfWidth)) / 2);
      for (int i = 0; i < low.length; i++) {
        low[i] += tap * samples[i + halfWidth + k];
      }
    }
    return low;
  }
}
