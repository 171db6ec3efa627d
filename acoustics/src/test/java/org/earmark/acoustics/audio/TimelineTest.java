package org.earmark.acoustics.audio;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
  private static final List<List<String>> JOINABLE =
      List.of(
          List.of(
              "mp2.ts",
              "mp2-later.ts",
              "mp2-wraps.ts",
              "aac.ts",
              "aac-runs-on.ts",
              "ac3-other-id.ts",
              "video.ts"),
          List.of("mp2.mpg", "video-later.mpg", "ac3-runs-on.mpg"),
          List.of("vorbis.ogg", "vorbis-stereo.ogg", "opus-from-midway.ogg", "speex-wideband.ogg"),
          List.of("mono.mp3", "stereo.mp3"),
          List.of("high.aac", "low.aac"));

  @TempDir Path folder;

  @Provide
  Arbitrary<List<String>> joins() {
    return Arbitraries.of(JOINABLE)
        .flatMap(family -> Arbitraries.of(family).list().ofMinSize(1).ofMaxSize(5));
  }

  @Property(tries = 60, seed = "1")
  void noSpeechIsLostAndEveryClipHoldsTheSamplesThatAreIndexedThere(
      @ForAll("joins") List<String> pieces, @ForAll long seed) throws IOException {
    Path folder = Files.createTempDirectory("timeline");
    Path file = Pieces.join(folder, pieces);
    try {
      float[] indexed = Sounds.read(file);
      assertThat(Pieces.startsIn(indexed)).hasSameSizeAs(pieces);
      assertClipsMatch(file, indexed, new Random(seed));
    } finally {
      Files.delete(file);
      Files.delete(folder);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mp2.ts, mp2-later.ts", "mp2-later.ts, mp2.ts", "mp2.ts, ac3-other-id.ts",
        "aac.ts, aac-runs-on.ts",
    "mp2.ts, aac-runs-on.ts", "mp2-wraps.ts, video.ts", "mp2.mpg, video-later.mpg",
        "mp2.mpg, ac3-runs-on.mpg",
    "vorbis.ogg, vorbis.ogg", "speex-wideband.ogg, opus-from-midway.ogg", "mono.mp3, stereo.mp3",
        "high.aac, low.aac",
    "streamed.webm, streamed.webm", "video.mp4, video.mp4", "adpcm.wav, adpcm.wav",
        "mp3.flv, mp3.flv",
    "../../../../../samples/austen/sense-and-sensibility-0870.flac, ../../../../../samples/austen/sense-and-sensibility-0870.flac"
  })
  void theSecondPieceFollowsTheFirst(String first, String second) throws IOException {
    Path file = Pieces.join(folder, List.of(first, second));
    double firstSeconds = Sounds.read(Pieces.FOLDER.resolve(first)).length / (double) Sounds.RATE;
    float[] indexed = Sounds.read(file);

    assertThat(Pieces.startsIn(indexed))
        .hasSize(2)
        .last(as(DOUBLE))
        .isCloseTo(firstSeconds, within(0.2));
    assertThat(Sounds.damage(file).orElse(""))
        .matches("|it has 2 parts [^;]*; times run on through them");
    assertClipsMatch(file, indexed, new Random(1));
  }

  @Test
  void lostReceptionIsSilenceAndShiftsNothing() throws IOException {
    byte[] whole = Pieces.bytes("mp2.ts");
    Path file =
        Files.write(
            folder.resolve("lost.ts"),
            Pieces.concat(
                Arrays.copyOf(whole, 5000), Arrays.copyOfRange(whole, 12_000, whole.length)));
    float[] indexed = Sounds.read(file);

    assertThat(
            Sounds.difference(
                lastSecond(indexed), lastSecond(Sounds.read(Pieces.FOLDER.resolve("mp2.ts")))))
        .isLessThan(0.01);
    assertThat(indexed.length / (double) Sounds.RATE).isCloseTo(Pieces.SECONDS, within(0.1));
    assertThat(Sounds.damage(file).orElseThrow()).contains("seconds of sound are missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp2.ts", "mp2.mpg", "vorbis.ogg"})
  void aPieceThatBreaksOffDoesNotHideTheNext(String name) throws IOException {
    byte[] whole = Pieces.bytes(name);
    Path file =
        Files.write(
            folder.resolve("cut"),
            Pieces.concat(Arrays.copyOf(whole, whole.length * 2 / 3), whole));
    float[] indexed = Sounds.read(file);

    assertThat(Pieces.startsIn(indexed)).singleElement(as(DOUBLE)).isBetween(1.0, 4.0);
    assertClipsMatch(file, indexed, new Random(1));
  }

  @Test
  void aClockThatRestartsWithoutAHeaderIsCountedThrough() throws IOException {
    byte[] flv = Pieces.bytes("mp3.flv");
    int headerBytes = 13;
    Path file =
        Files.write(
            folder.resolve("again.flv"),
            Pieces.concat(flv, Arrays.copyOfRange(flv, headerBytes, flv.length)));
    float[] indexed = Sounds.read(file);

    assertThat(Pieces.startsIn(indexed)).hasSize(2);
    assertClipsMatch(file, indexed, new Random(1));
  }

  @Test
  void aLongGapThatTheHeaderCountsIsSilence() throws IOException {
    Path file = Pieces.FOLDER.resolve("two-hours-late.mkv");

    assertThat(Pieces.startsIn(AudioSamples.read(file, 0, 7199, 7206, Sounds.RATE)))
        .singleElement(as(DOUBLE))
        .isCloseTo(1, within(0.05));
    var reader = new TrackReader(Timeline.of(file), Timeline.of(file).tracks().get(0), 1000);
    reader.run(0, (position, samples) -> true);
    assertThat(reader.seconds()).isCloseTo(7200 + Pieces.SECONDS, within(0.1));
  }

  @Test
  void aTrackHasTheChannelsOfItsWidestPart() throws IOException {
    assertThat(
            Timeline.of(Pieces.join(folder, List.of("vorbis.ogg", "vorbis-stereo.ogg"))).channels())
        .containsExactly(2);
  }

  @Test
  void aSavedTimelineServesOtherProcessesUntilTheFileChanges() throws IOException {
    Path file = Pieces.join(folder, List.of("mp2.ts", "mp2-later.ts"));
    Path saved = folder.resolve("saved");
    Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    Timeline surveyed = Timeline.of(file);
    assertThat(new TimelineCache(() -> saved, 0).get(file)).isEqualTo(surveyed);

    // Only what was saved can now give the timeline.
    byte[] bytes = Files.readAllBytes(file);
    Files.setLastModifiedTime(Files.write(file, new byte[bytes.length]), FileTime.fromMillis(1000));
    assertThat(new TimelineCache(() -> saved, 0).get(file)).isEqualTo(surveyed);

    Files.setLastModifiedTime(Files.write(file, Pieces.bytes("mp2.ts")), FileTime.fromMillis(2000));
    assertThat(new TimelineCache(() -> saved, 0).get(file).spans()).hasSize(1);
    try (Stream<Path> entries = Files.list(saved)) {
      Path entry = entries.findFirst().orElseThrow();
      byte[] damaged = Files.readAllBytes(entry);
      damaged[damaged.length - 13] ^= 2;
      Files.write(entry, damaged);
    }
    assertThat(new TimelineCache(() -> saved, 0).get(file).channels()).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"video.ts", "video-later.mpg", "vorbis.ogg", "mono.mp3", "video.mp4"})
  void aDamagedJoinIsReadOrRefusedWithItsCause(String name) throws IOException {
    byte[] piece = Pieces.bytes(name);
    var random = new Random(1);
    for (int copy = 0; copy < 15; copy++) {
      byte[] bytes = Pieces.concat(piece, piece);
      for (int n = 0; n < 20; n++) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(Sounds.read(Files.write(folder.resolve("copy" + copy), bytes))).isNotEmpty();
      } catch (IOException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
      }
    }
  }

  private static float[] lastSecond(float[] sound) {
    return Arrays.copyOfRange(sound, sound.length - Sounds.RATE, sound.length);
  }

  /**
   * Coders that fill in noise give other noise after a seek, and timestamps may be rounded, so a
   * clip may differ a little and lie a millisecond off.
   */
  private static void assertClipsMatch(Path file, float[] indexed, Random random)
      throws IOException {
    int slack = Sounds.RATE / 1000;
    for (int n = 0; n < 4; n++) {
      int first = slack + random.nextInt(indexed.length - Sounds.RATE - 2 * slack);
      double start = first / (double) Sounds.RATE;
      float[] clip = AudioSamples.read(file, 0, start, start + 1, Sounds.RATE);
      double difference =
          IntStream.rangeClosed(first - slack, first + slack)
              .mapToObj(from -> Arrays.copyOfRange(indexed, from, from + Sounds.RATE))
              .mapToDouble(there -> Arrays.equals(clip, there) ? 0 : Sounds.difference(clip, there))
              .min()
              .orElseThrow();
      assertThat(difference).as("the clip at %.3f s", start).isLessThan(0.25);
    }
  }
}
