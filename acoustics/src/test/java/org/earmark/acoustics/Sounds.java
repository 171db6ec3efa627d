package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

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
    return Clips.samples(file, 0, 0, 300, RATE);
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
    int block = 4 * channels.length;
    int bytes = block * channels[0].length;
    ByteBuffer wav = ByteBuffer.allocate(44 + bytes).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(US_ASCII)).putInt(36 + bytes).put("WAVEfmt ".getBytes(US_ASCII));
    wav.putInt(16).putShort((short) 3).putShort((short) channels.length);
    wav.putInt(RATE).putInt(RATE * block).putShort((short) block).putShort((short) 32);
    wav.put("data".getBytes(US_ASCII)).putInt(bytes);
    for (int i = 0; i < channels[0].length; i++) {
      for (float[] channel : channels) {
        wav.putFloat(channel[i]);
      }
    }
    Files.createDirectories(file.getParent());
    return Files.write(file, wav.array());
  }
}
