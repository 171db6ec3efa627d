package org.earmark.acoustics.audio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;

/** The files that {@code make-pieces} saves, which all hold the same five seconds of speech. */
final class Pieces {
  static final int SECONDS = 5;
  static final Path FOLDER = Sounds.ROOT.resolve("acoustics/src/test/resources/pieces");

  private static final int BLOCK = Sounds.RATE / 100;

  private Pieces() {}

  static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FOLDER.resolve(name));
  }

  static Path join(Path folder, List<String> names) throws IOException {
    byte[][] pieces = new byte[names.size()][];
    for (int i = 0; i < pieces.length; i++) {
      pieces[i] = bytes(names.get(i));
    }
    return Files.write(Files.createTempFile(folder, "joined", ""), concat(pieces));
  }

  static byte[] concat(byte[]... parts) {
    var whole = new ByteArrayOutputStream();
    Stream.of(parts).forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  static float[] speech() throws IOException {
    return Arrays.copyOf(Sounds.read(Sounds.DASHWOOD), SECONDS * Sounds.RATE);
  }

  /** The times at which all of the speech starts in a sound, found by its loudness alone. */
  static List<Double> startsIn(float[] sound) throws IOException {
    double[] wanted = loudness(speech());
    double[] heard = Arrays.copyOf(loudness(sound), sound.length / BLOCK + 10);
    List<Double> starts = new ArrayList<>();
    for (int at = 0; at + wanted.length <= heard.length; at++) {
      double fit = similarity(wanted, heard, at);
      if (fit > 0.96
          && (at + wanted.length == heard.length || fit >= similarity(wanted, heard, at + 1))) {
        starts.add(at / 100.0);
        at += wanted.length / 2;
      }
    }
    return starts;
  }

  private static double similarity(double[] wanted, double[] heard, int at) {
    double product = 0;
    double wantedPower = 0;
    double heardPower = 0;
    for (int i = 0; i < wanted.length; i++) {
      product += wanted[i] * heard[at + i];
      wantedPower += wanted[i] * wanted[i];
      heardPower += heard[at + i] * heard[at + i];
    }
    return product / Math.sqrt(wantedPower * heardPower);
  }

  private static double[] loudness(float[] sound) {
    double[] blocks = new double[sound.length / BLOCK];
    for (int i = 0; i < blocks.length * BLOCK; i++) {
      blocks[i / BLOCK] += Math.abs(sound[i]);
    }
    return blocks;
  }
}
