package org.earmark.acoustics.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.acoustics.Fuzz;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavLayoutsTest {
  /** The public files that are broken on purpose, each with what must be said of it. */
  private static final Map<String, String> BROKEN =
      Map.of(
          "test-44100Hz-le-1ch-4bytes-early-eof-no-data.wav", "header is damaged",
          "test-44100Hz-le-1ch-4bytes-incomplete-chunk.wav", "header is damaged",
          "test-8000Hz-le-3ch-5S-24bit-inconsistent.wav", "header contradicts itself");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "true, 1, 8, false", "true, 2, 16, false", "true, 3, 24, false", "true, 4, 32, false",
        "false, 2, 16, false",
    "false, 4, 24, false", "false, 4, 24, true", "false, 5, 36, false", "false, 7, 53, false",
        "false, 8, 64, false"
  })
  void everyLayoutGivesTheSameSound(boolean bigEndian, int slotBytes, int bits, boolean atTheBottom)
      throws IOException {
    float[] voice = Sounds.scaled(Sounds.read(Sounds.DASHWOOD), 0.999f, 0);
    Path file =
        Files.write(folder.resolve("odd.wav"), wav(voice, bigEndian, slotBytes, bits, atTheBottom));

    assertThat(Sounds.difference(Sounds.read(file), voice)).isLessThan(bits == 8 ? 0.1 : 0.001);
    assertThat(
            Sounds.difference(
                AudioSamples.read(file, 0, 5, 6, Sounds.RATE),
                Arrays.copyOfRange(voice, 5 * Sounds.RATE, 6 * Sounds.RATE)))
        .isLessThan(bits == 8 ? 0.1 : 0.001);
  }

  @Test
  void aHeaderWithALengthOfZeroIsReadToTheEnd() throws IOException {
    float[] voice = Sounds.read(Sounds.DASHWOOD);
    byte[] bytes = wav(voice, false, 2, 16, false);
    Arrays.fill(bytes, 4, 8, (byte) 0);
    Arrays.fill(bytes, 40, 44, (byte) 0);

    assertThat(
            Sounds.difference(Sounds.read(Files.write(folder.resolve("live.wav"), bytes)), voice))
        .isZero();
  }

  @Test
  void aWavFileThatIsCutOffGetsAWarning() throws IOException {
    byte[] bytes =
        Arrays.copyOf(wav(Sounds.read(Sounds.DASHWOOD), false, 2, 16, false), 44 + 4 * Sounds.RATE);

    assertThat(Sounds.damage(Files.write(folder.resolve("cut.wav"), bytes)))
        .contains("it breaks off after 2.0 of 7.1 seconds");
  }

  @Test
  void aDamagedHeaderEndsInAClearError() throws IOException {
    byte[] sample =
        wav(new float[] {0.1f, -0.2f, 0.3f, -0.4f, 0.5f, -0.6f, 0.7f, -0.8f}, true, 3, 24, false);

    Fuzz.assertClearErrors(
        sample, 1500, folder, file -> AudioSamples.read(file, 0, 0, 1, Sounds.RATE));
  }

  @Test
  void everyValidPublicFileIsReadAndABrokenOneIsRefusedWithItsCause() throws IOException {
    Path shared = Sounds.ROOT.resolveSibling("shared/formats");
    assumeTrue(Files.isDirectory(shared), "the public test files are not at " + shared);
    try (Stream<Path> files = Files.walk(shared)) {
      for (Path file : files.filter(f -> f.toString().matches(".*\\.(wav|flac)")).toList()) {
        String cause = BROKEN.get(file.getFileName().toString());
        if (cause != null) {
          assertThatThrownBy(() -> Sounds.damage(file)).as("%s", file).hasMessageContaining(cause);
        } else {
          assertThat(Sounds.damage(file).isPresent())
              .as("%s is damaged", file)
              .isEqualTo(file.toString().contains("early-eof"));
        }
      }
    }
    for (String kind : new String[] {"2ch-32bit-float-%s", "%s-1ch-4bytes"}) {
      float[] big =
          Sounds.read(
              shared.resolve("wav-scipy/test-44100Hz-" + kind.replace("%s", "be") + ".wav"));
      float[] little =
          Sounds.read(
              shared.resolve("wav-scipy/test-44100Hz-" + kind.replace("%s", "le") + ".wav"));
      assertThat(Sounds.difference(big, little)).isLessThan(1e-4);
    }
  }

  private static byte[] wav(
      float[] sound, boolean bigEndian, int slotBytes, int bits, boolean atTheBottom) {
    int bytes = slotBytes * sound.length;
    ByteBuffer wav = ByteBuffer.allocate(44 + bytes).order(bigEndian ? BIG_ENDIAN : LITTLE_ENDIAN);
    wav.put((bigEndian ? "RIFX" : "RIFF").getBytes(US_ASCII))
        .putInt(36 + bytes)
        .put("WAVEfmt ".getBytes(US_ASCII));
    wav.putInt(16)
        .putShort((short) 1)
        .putShort((short) 1)
        .putInt(Sounds.RATE)
        .putInt(Sounds.RATE * slotBytes);
    wav.putShort((short) slotBytes)
        .putShort((short) bits)
        .put("data".getBytes(US_ASCII))
        .putInt(bytes);
    for (float sample : sound) {
      long value = Math.round(Math.scalb((double) sample, bits - 1)) + (bits == 8 ? 128 : 0);
      long slot = atTheBottom ? value & ((1L << bits) - 1) : value << (8 * slotBytes - bits);
      for (int i = 0; i < slotBytes; i++) {
        wav.put((byte) (slot >> (8 * (bigEndian ? slotBytes - 1 - i : i))));
      }
    }
    return wav.array();
  }
}
