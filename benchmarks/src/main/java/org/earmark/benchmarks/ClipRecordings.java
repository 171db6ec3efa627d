package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.audio.WavHeader;

/** Joins a corpus's short clips into recordings. */
final class ClipRecordings {
  static final int RATE = 16_000;

  private static final float PEAK = 0.5f;

  private ClipRecordings() {}

  /** The audio files below a folder, in a shuffled order that is always the same. */
  static List<Path> clips(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> clips =
          new ArrayList<>(
              files
                  .filter(
                      file ->
                          file.getFileName()
                              .toString()
                              .matches("(?i)[^.].*\\.(mp3|wav|flac|ogg|opus)"))
                  .sorted()
                  .toList());
      if (clips.isEmpty()) {
        throw new IOException(folder + " holds no audio");
      }
      Collections.shuffle(clips, new Random(1));
      return clips;
    }
  }

  /** Takes clips until they last so long or run out, each at the same peak level. */
  static float[] join(Iterator<Path> clips, double seconds, int rate) throws IOException {
    float[] joined = {};
    while (joined.length < seconds * rate && clips.hasNext()) {
      float[] clip = AudioSamples.read(clips.next(), 0, 0, 30, rate);
      float peak = Float.MIN_NORMAL;
      for (float sample : clip) {
        peak = Math.max(peak, Math.abs(sample));
      }
      int start = joined.length;
      joined = Arrays.copyOf(joined, start + clip.length);
      for (int i = 0; i < clip.length; i++) {
        joined[start + i] = clip[i] / peak * PEAK;
      }
    }
    return joined;
  }

  /** Adds noise, repeated if need be, at a signal-to-noise ratio. */
  static void addNoise(float[] speech, float[] noise, double decibels) {
    double gain = Math.sqrt(power(speech) / power(noise) / Math.pow(10, decibels / 10));
    for (int i = 0; i < speech.length; i++) {
      speech[i] += (float) (gain * noise[i % noise.length]);
    }
  }

  static void write(List<float[]> parts, int rate, Path file) throws IOException {
    int count = parts.stream().mapToInt(part -> part.length).sum();
    ByteBuffer bytes =
        ByteBuffer.allocate(WavHeader.BYTES + count * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(WavHeader.shorts(rate, count).array());
    for (float[] part : parts) {
      for (float sample : part) {
        bytes.putShort((short) (Short.MAX_VALUE * Math.max(-1, Math.min(sample, 1))));
      }
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, bytes.array());
  }

  private static double power(float[] samples) {
    return IntStream.range(0, samples.length)
        .mapToDouble(i -> samples[i] * samples[i])
        .average()
        .orElse(0);
  }
}
