package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same speech, recorded in the ways that trip other tools up. */
class RecordingShapesTest {
  private static final double DASHWOOD_SECONDS = 0.98;

  @TempDir Path folder;
  private float[] voice;

  @BeforeEach
  void read() throws IOException {
    voice = Sounds.read(Sounds.DASHWOOD);
  }

  @Test
  void stereoInOppositePhaseGivesOneHit() throws IOException {
    record(voice, Sounds.scaled(voice, -1, 0));

    assertOneHit("dashwood", 0, DASHWOOD_SECONDS);
  }

  @Test
  void twoMicrophonesInOneRoomGiveOneHit() throws IOException {
    record(Sounds.placed(voice, 0, 8), Sounds.placed(voice, 0.013, 8));

    assertThat(search("dashwood").hits()).hasSize(1);
  }

  @Test
  void callersOnTheirOwnChannelsAreBothFound() throws IOException {
    record(Sounds.placed(Sounds.read(Sounds.SELFISH), 0, 8), Sounds.placed(voice, 0, 8));

    assertOneHit("dashwood", 1, DASHWOOD_SECONDS);
    assertThat(search("selfish").hits()).extracting(Hit::channel).containsExactly(0);
  }

  @Test
  void veryQuietSpeechWithAnOffsetIsFound() throws IOException {
    record(Sounds.scaled(voice, 0.001f, 0.05f));

    assertOneHit("dashwood", 0, DASHWOOD_SECONDS);
  }

  @Test
  void aWordAfterALongSilenceAndAcrossAChunkSeamKeepsItsTime() throws IOException {
    record(Sounds.placed(voice, 598.7, 610));

    assertOneHit("dashwood", 0, 598.7 + DASHWOOD_SECONDS);
  }

  @Test
  void timesHaveNotDriftedInTheFourthHour() throws IOException {
    Path file = Sounds.writeLate(folder.resolve("long.wav"), Sounds.DASHWOOD, 11_000);
    new Indexer(folder.resolve("index")).index(List.of(file), 2, new IndexListener() {});

    assertOneHit("dashwood", 0, 11_000 + DASHWOOD_SECONDS);
  }

  @Test
  void everyRepeatInUnbrokenSpeechIsFoundOnce() throws IOException {
    int period = (int) (2.3 * Sounds.RATE);
    float[] loop = new float[30 * period];
    for (int n = 0; n < 30; n++) {
      System.arraycopy(voice, Sounds.RATE / 4, loop, n * period, period);
    }
    record(loop);

    assertThat(search("\"john dashwood\"").hits())
        .extracting(hit -> (int) (hit.startSeconds() / 2.3))
        .hasSize(30)
        .doesNotHaveDuplicates();
  }

  @Test
  void silenceToneAndNoiseGiveNoLikelyHit() throws IOException {
    var random = new Random(0);
    float[] tone = new float[30 * Sounds.RATE];
    float[] noise = new float[tone.length];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) Math.sin(2 * Math.PI * 440 * i / Sounds.RATE) / 2;
      noise[i] = (float) random.nextGaussian() / 10;
    }
    record(new float[tone.length], tone, noise);

    for (String query : List.of("shoe", "noon", "sauce", "hush", "money")) {
      assertThat(search(query).hits()).as(query).isEmpty();
    }
  }

  @Test
  void aReplacedRecordingLeavesNoOldHits() throws IOException {
    record(voice);
    record(Sounds.read(Sounds.SELFISH));

    assertThat(search("dashwood").hits()).isEmpty();
    assertThat(search("selfish").hits()).hasSize(1);
  }

  @Test
  void anEmptyIndexGivesAWarning() throws IOException {
    new Indexer(folder.resolve("index")).index(List.of(), 1, new IndexListener() {});

    assertThat(search("dashwood").warnings()).containsExactly("The index holds no recordings yet.");
  }

  private void assertOneHit(String query, int channel, double startSeconds) throws IOException {
    assertThat(search(query).hits())
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.channel()).isEqualTo(channel);
              assertThat(hit.startSeconds()).isCloseTo(startSeconds, within(0.06));
            });
  }

  private void record(float[]... channels) throws IOException {
    Path file = Sounds.write(folder.resolve("take.wav"), channels);
    new Indexer(folder.resolve("index")).index(List.of(file), 2, new IndexListener() {});
  }

  private Answer search(String query) throws IOException {
    try (var index = SpeechIndex.open(folder.resolve("index"))) {
      return new Searcher(index).search(query, SearchOptions.DEFAULTS.withMinConfidence(0.5));
    }
  }
}
