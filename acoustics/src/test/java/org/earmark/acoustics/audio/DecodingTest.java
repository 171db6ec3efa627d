package org.earmark.acoustics.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.earmark.acoustics.Clips;
import org.earmark.acoustics.NotAudioException;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"harbour-news.mp3", "orchard-memories.opus", "glacier-lecture.m4a"})
  void aClipIsTheSameSoundAsThatPlaceInTheWholeFile(String name) throws IOException {
    Path file = Sounds.SAMPLES.resolve("synthetic").resolve(name);
    float[] expected = Arrays.copyOfRange(Sounds.read(file), 31 * Sounds.RATE, 33 * Sounds.RATE);

    assertThat(Sounds.difference(AudioSamples.read(file, 0, 31, 33, Sounds.RATE), expected))
        .isLessThan(0.05);
  }

  @Test
  void aSoundTrackThatStartsLateKeepsThePlayersTimes() throws IOException {
    float[] heard =
        AudioSamples.read(Path.of("src/test/resources/late-sound.mkv"), 0, 3, 3.5, Sounds.RATE);

    assertThat(Sounds.difference(heard, AudioSamples.read(Sounds.DASHWOOD, 0, 1, 1.5, Sounds.RATE)))
        .isZero();
    assertThat(Sounds.read(Path.of("src/test/resources/late-sound.mkv"))).hasSize(4 * Sounds.RATE);
  }

  @Test
  void aClipStopsWhereTheRecordingDoes() throws IOException {
    assertThat(AudioSamples.read(Sounds.DASHWOOD, 0, 7, 9, Sounds.RATE)).hasSize(Sounds.RATE / 10);
  }

  @Test
  void theWholeRecordingCanBeReadFromAnyByte() throws IOException {
    Path file = Sounds.SAMPLES.resolve("synthetic/harbour-news.mp3");
    float[] expected = Arrays.copyOf(Sounds.read(file), 40 * Sounds.RATE);
    byte[] whole = Clips.whole(file, 0, 40).readAllBytes();
    InputStream later = Clips.whole(file, 0, 40);
    later.skipNBytes(1_400_001);

    assertThat(
            Sounds.difference(
                Sounds.read(Files.write(folder.resolve("whole.wav"), whole)), expected))
        .isLessThan(0.05);
    assertThat(later.readAllBytes())
        .isEqualTo(Arrays.copyOfRange(whole, 1_400_001, (int) Clips.wholeBytes(40)));
  }

  @Test
  void channelsStayApart() throws IOException {
    Path file =
        Sounds.write(
            folder.resolve("three.wav"),
            new float[] {1, 2},
            new float[] {3, 4},
            new float[] {5, 6});

    assertThat(AudioSamples.read(file, 2, 0, 1, Sounds.RATE)).containsExactly(5, 6);
  }

  @Test
  void tooManyChannelsAreRefusedBeforeMemoryIsTaken() throws IOException {
    Path file = Sounds.write(folder.resolve("wide.wav"), new float[100][50]);

    assertThatThrownBy(() -> Sounds.read(file))
        .hasMessage("a sound track has 100 channels; the limit is 64");
  }

  @Test
  void samplesThatAreNotNumbersBecomeSilence() throws IOException {
    Path file =
        Sounds.write(
            folder.resolve("nan.wav"), new float[] {0.5f, Float.NaN, Float.POSITIVE_INFINITY});

    assertThat(Sounds.read(file)).containsExactly(0.5f, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"really-flac.MP3", "会議 の 録音.wav", "concat:a|b", "-%d.wav"})
  void theNameOfAFileDoesNotMatter(String name) throws IOException {
    assertThat(Sounds.read(Files.copy(Sounds.DASHWOOD, folder.resolve(name))))
        .isEqualTo(Sounds.read(Sounds.DASHWOOD));
  }

  @Test
  void aPlaylistCannotOpenAnotherFile() throws IOException {
    Path target =
        Files.copy(Sounds.SAMPLES.resolve("synthetic/harbour-news.mp3"), folder.resolve("a.mp3"));
    Path hls =
        Files.writeString(
            folder.resolve("list.m3u8"),
            "#EXTM3U\n#EXT-X-TARGETDURATION:60\n#EXTINF:52,\n" + target + "\n#EXT-X-ENDLIST\n");
    // The concat format takes only relative names, and would find this one from the working folder.
    Path near =
        Files.copy(
            target, Path.of("target", "playlist-item.mp3"), StandardCopyOption.REPLACE_EXISTING);
    Path concat =
        Files.writeString(folder.resolve("list.wav"), "ffconcat version 1.0\nfile " + near + "\n");

    assertThatThrownBy(() -> Sounds.read(hls)).isInstanceOf(NotAudioException.class);
    assertThatThrownBy(() -> Sounds.read(concat)).isInstanceOf(NotAudioException.class);
  }

  @Test
  void aTruncatedFileIsReadAsFarAsItGoes() throws IOException {
    byte[] whole = Files.readAllBytes(Sounds.DASHWOOD);
    Path half = Files.write(folder.resolve("half.flac"), Arrays.copyOf(whole, whole.length / 2));

    assertThat(Sounds.read(half).length / (double) Sounds.RATE).isBetween(2.5, 4.0);
    assertThat(Sounds.damage(half).orElseThrow())
        .matches("it breaks off after \\d\\.\\d of 7.1 seconds");
    assertThat(Sounds.damage(Sounds.DASHWOOD)).isEmpty();
  }

  @Test
  void aDamagedStretchDoesNotShiftWhatFollows() throws IOException {
    byte[] bytes = Files.readAllBytes(Sounds.DASHWOOD);
    Arrays.fill(bytes, 40_000, 55_000, (byte) 0);
    float[] damaged = Sounds.read(Files.write(folder.resolve("hole.flac"), bytes));
    float[] whole = Sounds.read(Sounds.DASHWOOD);

    assertThat(damaged)
        .hasSameSizeAs(whole)
        .endsWith(Arrays.copyOfRange(whole, 5 * Sounds.RATE, whole.length));
  }
}
