package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.LiveAudio;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.spotter.Speech;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSearchTest {
  private static final SearchOptions OPTIONS = SearchOptions.DEFAULTS.withMinConfidence(0.3);

  private final Model model = Model.embedded();
  private final List<LiveSearch.Detection> found = new ArrayList<>();

  /** How far the stream had been read at each detection, in seconds. */
  private final List<Double> read = new ArrayList<>();

  @Test
  void eachOccurrenceIsGivenOnceWithinASecondOfItsEnd() throws IOException {
    stream(
        search -> search.add("dashwood", OPTIONS), search -> search.add("hippopotamus", OPTIONS));

    assertThat(found).hasSize(2);
    for (int n = 0; n < 2; n++) {
      assertThat(found.get(n).endSeconds()).isCloseTo(1.58 + 8 * n, within(0.08));
      assertThat(read.get(n)).isLessThan(found.get(n).endSeconds() + 0.9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"learned", "viterbi"})
  void aKeywordCanBeEnrolledFromClips(String spotter, @TempDir Path folder) throws IOException {
    List<Speech> clips = new ArrayList<>();
    try (var analyser = new Analyser(model, 1)) {
      for (double pad : new double[] {0.1, 0.207, 0.313}) {
        float[] word =
            Arrays.copyOfRange(
                Sounds.read(Sounds.DASHWOOD), Sounds.RATE, (int) (1.6 * Sounds.RATE));
        clips.add(
            analyser.clip(
                Sounds.write(folder.resolve(pad + ".wav"), Sounds.placed(word, pad, 1.1))));
      }
    }

    stream(search -> search.add("him", OPTIONS.withSpotter(spotter).withExamples("him", clips)));

    assertThat(found).extracting(seen -> (int) seen.endSeconds()).containsExactly(1, 9);
  }

  /** Streams the Dashwood clip, placed at 0 and at 8 seconds, in blocks of 20 ms. */
  @SafeVarargs
  private void stream(Consumer<LiveSearch>... keywords) throws IOException {
    float[] once = Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 8);
    ByteBuffer samples = ByteBuffer.allocate(2 * 11 * Sounds.RATE).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; samples.hasRemaining(); i++) {
      samples.putShort((short) (32_000 * once[i % once.length]));
    }
    var stream =
        new ByteArrayInputStream(samples.array()) {
          @Override
          public synchronized int read(byte[] into, int from, int count) {
            return super.read(into, from, Math.min(count, 640));
          }
        };
    var search =
        new LiveSearch(
            model.spotter(),
            seen -> found.add(seen) && read.add(11 - stream.available() / 2.0 / Sounds.RATE));
    for (Consumer<LiveSearch> keyword : keywords) {
      keyword.accept(search);
    }
    try (var analyser = new Analyser(model, 1)) {
      LiveAudio.run(LiveAudio.ofSamples(stream, Sounds.RATE), analyser, search);
    }
  }
}
