package org.earmark.acoustics.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.earmark.acoustics.NotAudioException;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers that are short, missing, or behind something large. */
class HeadersTest {
  private static final byte[] TITLE =
      text("LIST\u001c\0\0\0INFOINAM\u0010\0\0\0Zo\u00eb\u0092s caf\u00e9 tape\0");
  private static final byte[] ID3V1 = Arrays.copyOf(text("TAGM\u00fcller"), 128);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "wav, 0",
    "wav, 32000",
    "wav, 32001",
    "rf64, 0",
    "rf64, 32000",
    "aiff, 0",
    "aiff, 32000",
    "caf, 32000",
    "w64, 32000"
  })
  void aHeaderThatCountsTooLittleLosesNothing(String format, int claimed) throws IOException {
    Path file = write("crashed", file(format, claimed));

    assertThat(Sounds.difference(Sounds.read(file), Pieces.speech())).isLessThan(0.001);
    assertThat(AudioSamples.read(file, 0, 4, 5, Sounds.RATE))
        .isEqualTo(Arrays.copyOfRange(Sounds.read(file), 4 * Sounds.RATE, 5 * Sounds.RATE));
    assertThat(Sounds.damage(file).orElseThrow()).startsWith("its header counts only");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "rf64", "aiff", "caf", "w64"})
  void aRightHeaderGetsNoWarning(String format) throws IOException {
    assertThat(Sounds.damage(write("whole", file(format, 160_000)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 32_000, 160_000, -1})
  void chunksAndTagsAfterTheSoundAreNotSound(int claimed) throws IOException {
    byte[] unknownChunk = Arrays.copyOf(text("Qx7 \0\u0010\0\0"), 8 + 4096);
    Arrays.fill(unknownChunk, 8, unknownChunk.length, (byte) 0x99);
    Path file = write("tagged", file("wav", claimed), unknownChunk, TITLE, ID3V1);

    assertThat(Sounds.difference(Sounds.read(file), Pieces.speech())).isLessThan(0.001);
    assertThat(Sounds.damage(file).isPresent()).isEqualTo(claimed == 0 || claimed == 32_000);
  }

  @Test
  void compressedSoundIsRecoveredToo() throws IOException {
    byte[] bytes = Pieces.bytes("adpcm.wav");
    int lengthAt = new String(bytes, ISO_8859_1).indexOf("data") + 4;
    ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putInt(lengthAt, 2048);

    assertThat(Sounds.read(write("crashed", bytes)))
        .isEqualTo(Sounds.read(Pieces.FOLDER.resolve("adpcm.wav")));
  }

  @Test
  void tagsThatAreNotUtf8AreReadAsLatin1() throws IOException {
    assertThat(Timeline.of(write("a.wav", file("wav", 160_000), TITLE)).tags())
        .containsEntry("title", "Zoë’s café tape");
    assertThat(Timeline.of(write("a.aac", Pieces.bytes("low.aac"), ID3V1)).tags())
        .containsEntry("title", "Müller");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "low.aac",
        "mono.mp3",
        "../../../../../samples/austen/sense-and-sensibility-0870.flac"
      })
  void largeCoversDoNotHideTheSound(String name) throws IOException {
    byte[] picture = new byte[1_500_000];
    new Random(1).nextBytes(picture);
    ByteBuffer tag = ByteBuffer.allocate(34 + picture.length).put(text("ID3\3\0\0"));
    for (int shift = 21; shift >= 0; shift -= 7) {
      tag.put((byte) ((tag.capacity() - 10) >> shift & 127));
    }
    tag.put(text("APIC"))
        .putInt(14 + picture.length)
        .put(text("\0\0\0image/jpeg\0\3\0"))
        .put(picture);
    Path file = write("covered", tag.array(), tag.array(), Pieces.bytes(name));

    assertThat(Sounds.read(file)).isEqualTo(Sounds.read(Pieces.FOLDER.resolve(name)));
    assertThat(Sounds.damage(file)).isEmpty();
  }

  @Test
  void aFileWithoutAHeaderIsReadByItsSuffixAndSaysSo() throws IOException {
    Path linear = write("call.SLN16", samples(LITTLE_ENDIAN));

    assertThat(Sounds.difference(Sounds.read(linear), Pieces.speech())).isLessThan(0.001);
    assertThat(Sounds.damage(linear))
        .contains("it has no header, so by its suffix it was read as 16-bit PCM at 16000 Hz");
    assertThat(Pieces.startsIn(Sounds.read(Pieces.FOLDER.resolve("call.g722"))))
        .containsExactly(0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "ulaw, 8000",
    "al, 8000",
    "sln, 16000",
    "vox, 4000",
    "g726-24, 3000",
    "g729, 1000",
    "ilbc, 1667"
  })
  void eachSuffixHasItsBytesASecond(String suffix, int bytesPerSecond) throws IOException {
    byte[] bytes = new byte[3 * bytesPerSecond];
    Arrays.fill(bytes, (byte) 0x98);

    assertThat(Sounds.read(write("call." + suffix, bytes)).length / (double) Sounds.RATE)
        .isCloseTo(3, within(0.04));
  }

  @Test
  void contentOutweighsASuffix() throws IOException {
    assertThat(Sounds.read(Files.copy(Sounds.DASHWOOD, folder.resolve("a.ulaw"))))
        .isEqualTo(Sounds.read(Sounds.DASHWOOD));
    assertThatThrownBy(
            () ->
                Sounds.read(
                    write("project.sln", text("Microsoft Visual Studio Solution File\r\n"))))
        .isInstanceOf(NotAudioException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"low.aac", "mono.mp3", "vorbis.ogg", "video.mp4", "streamed.webm", "mp2.ts"})
  void damageInTheMiddleGetsAWarning(String name) throws IOException {
    byte[] bytes = Pieces.bytes(name);
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 1500, (byte) 0x5A);

    assertThat(Sounds.damage(write("damaged", bytes)).orElseThrow())
        .containsAnyOf("damaged", "missing");
    assertThat(Sounds.damage(Pieces.FOLDER.resolve(name))).isEmpty();
  }

  /** The speech as 16-bit samples, with a header that claims so many bytes of them. */
  private static byte[] file(String format, int claimed) throws IOException {
    ByteOrder order = format.matches("aiff|caf") ? BIG_ENDIAN : LITTLE_ENDIAN;
    ByteBuffer header = ByteBuffer.allocate(200).order(order);
    byte[] description = Arrays.copyOfRange(WavHeader.shorts(Sounds.RATE, 0).array(), 20, 36);
    String guid = "\u00f3\u00ac\u00d3\u0011\u008c\u00d1\0\u00c0O\u008e\u00db\u008a";
    switch (format) {
      case "wav" ->
          header
              .put(text("RIFF"))
              .putInt(36 + claimed)
              .put(text("WAVEfmt "))
              .putInt(16)
              .put(description)
              .put(text("data"))
              .putInt(claimed);
      case "rf64" -> {
        header.put(text("RF64")).putInt(-1).put(text("WAVEds64")).putInt(28);
        header.putLong(72L + claimed).putLong(claimed).putLong(claimed / 2).putInt(0);
        header.put(text("fmt ")).putInt(16).put(description).put(text("data")).putInt(-1);
      }
      case "w64" -> {
        header
            .put(text("riff.\u0091\u00cf\u0011\u00a5\u00d6(\u00db\4\u00c1\0\0"))
            .putLong(104L + claimed);
        header.put(text("wave" + guid + "fmt " + guid)).putLong(40).put(description);
        header.put(text("data" + guid)).putLong(24L + claimed);
      }
      case "aiff" -> {
        header.put(text("FORM")).putInt(46 + claimed).put(text("AIFFCOMM")).putInt(18);
        header
            .putShort((short) 1)
            .putInt(claimed / 2)
            .putShort((short) 16)
            .putInt(0x400C_FA00)
            .put(new byte[6]);
        header.put(text("SSND")).putInt(8 + claimed).putLong(0);
      }
      default -> {
        header.put(text("caff\0\1\0\0desc")).putLong(32).putDouble(Sounds.RATE).put(text("lpcm"));
        header.putInt(0).putInt(2).putInt(1).putInt(1).putInt(16);
        header.put(text("data")).putLong(4L + claimed).putInt(0);
      }
    }
    return Pieces.concat(Arrays.copyOf(header.array(), header.position()), samples(order));
  }

  private static byte[] samples(ByteOrder order) throws IOException {
    float[] speech = Pieces.speech();
    return WavStream.putSamples(ByteBuffer.allocate(2 * speech.length).order(order), speech)
        .array();
  }

  private static byte[] text(String bytes) {
    return bytes.getBytes(ISO_8859_1);
  }

  private Path write(String name, byte[]... parts) throws IOException {
    return Files.write(folder.resolve(name), Pieces.concat(parts));
  }
}
