package org.earmark.acoustics;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.audio.Timeline;
import org.earmark.acoustics.audio.TrackReader;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.audio.WavStream;
import org.earmark.acoustics.frontend.MelBands;

/** The sample archive, and files made from it. Other modules' tests use it too. */
public final class Sounds {
  public static final int RATE = MelBands.SAMPLE_RATE;
  public static final Path ROOT = Path.of(System.getProperty("earmark.root"));
  public static final Path SAMPLES = ROOT.resolve("samples");

  /** 7.1 seconds: "and mister john dashwood had then leisure to consider how much there ...". */
  public static final Path DASHWOOD = SAMPLES.resolve("austen/sense-and-sensibility-0870.flac");

  /** 5.3 seconds: "unless to be rather cold hearted and rather selfish is to be ill disposed". */
  public static final Path SELFISH = SAMPLES.resolve("austen/sense-and-sensibility-0890.flac");

  private Sounds() {}

  /** The first channel's first five minutes. */
  public static float[] read(Path file) throws IOException {
    return AudioSamples.read(file, 0, 0, 300, RATE);
  }

  /** Decodes a whole file, and says what was wrong with it. */
  public static Optional<String> damage(Path path) throws IOException {
    Timeline timeline = Timeline.of(path);
    var reader = new TrackReader(timeline, timeline.tracks().get(0), RATE);
    reader.run(0, (position, samples) -> true);
    if (reader.failure().isPresent()) {
      throw reader.failure().get();
    }
    return Stream.concat(timeline.warnings().stream(), reader.warnings().stream())
        .reduce((a, b) -> a + "; " + b);
  }

  /** The level of the difference between two sounds, as a share of the second's level. */
  public static double difference(float[] actual, float[] expected) {
    double error = actual.length == expected.length ? 0 : Double.POSITIVE_INFINITY;
    double power = 0;
    for (int i = 0; i < Math.min(actual.length, expected.length); i++) {
      error += Math.pow(actual[i] - expected[i], 2);
      power += Math.pow(expected[i], 2);
    }
    return Math.sqrt(error / power);
  }

  /** A sound with silence around it, so that it starts at a time and the whole has a length. */
  public static float[] placed(float[] sound, double atSeconds, double totalSeconds) {
    float[] whole = new float[(int) Math.round(totalSeconds * RATE)];
    System.arraycopy(sound, 0, whole, (int) Math.round(atSeconds * RATE), sound.length);
    return whole;
  }

  public static float[] scaled(float[] sound, float gain, float offset) {
    float[] result = new float[sound.length];
    for (int i = 0; i < sound.length; i++) {
      result[i] = gain * sound[i] + offset;
    }
    return result;
  }

  /** Writes channels of one length as a float WAV file. */
  public static Path write(Path file, float[]... channels) throws IOException {
    int samples = channels.length * channels[0].length;
    ByteBuffer wav =
        ByteBuffer.allocate(WavHeader.BYTES + 4 * samples).order(ByteOrder.LITTLE_ENDIAN);
    wav.put(WavHeader.floats(channels.length, RATE, samples));
    for (int i = 0; i < channels[0].length; i++) {
      for (float[] channel : channels) {
        wav.putFloat(channel[i]);
      }
    }
    Files.createDirectories(file.getParent());
    return Files.write(file, wav.array());
  }

  /**
   * Writes a recording after hours of silence, as a sparse WAV file at a rate that needs
   * resampling.
   */
  public static Path writeLate(Path file, Path recording, int silentSeconds) throws IOException {
    int rate = 11_025;
    float[] sound = AudioSamples.read(recording, 0, 0, 300, rate);
    ByteBuffer tail = ByteBuffer.allocate(2 * sound.length).order(ByteOrder.LITTLE_ENDIAN);
    try (var out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      out.write(WavHeader.shorts(rate, (long) silentSeconds * rate + sound.length));
      out.write(
          WavStream.putSamples(tail, sound).flip(), WavHeader.BYTES + 2L * silentSeconds * rate);
    }
    return file;
  }
}
