package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.Speech;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spoken examples, on an index that the last release wrote with an earlier network. */
class EnrolmentTest {
  /**
   * An example keeps 80 ms of its silence, which a hit may include, and frames add their own error.
   */
  private static final double MARGIN_SECONDS = 0.14;

  @TempDir static Path folder;
  private static SpeechIndex index;
  private static Speech dashwood;
  private static Speech leisure;
  private static Speech selfish;
  private static Speech silence;

  @BeforeAll
  static void open() throws IOException {
    try (Stream<Path> files =
        Files.list(Sounds.ROOT.resolve("search/src/test/resources/index-format-1"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    index = SpeechIndex.open(folder);
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      dashwood = analyser.example(cut(Sounds.DASHWOOD, 1, 1.6));
      leisure = analyser.example(cut(Sounds.DASHWOOD, 2.24, 2.72));
      selfish = analyser.example(cut(Sounds.SELFISH, 2.8, 3.6));
      silence = analyser.example(new float[Sounds.RATE]);
    }
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"learned", "viterbi"})
  void eachEnrolledWordIsFoundByItsOwnExamples(String spotter) throws IOException {
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withSpotter(spotter)
            .withMinConfidence(0.5)
            .withExamples("him", List.of(dashwood, silence))
            .withExamples("time", List.of(leisure))
            .withExamples("absent", List.of(selfish));

    assertThat(hits("him", options))
        .singleElement()
        .satisfies(hit -> assertThat(hit.startSeconds()).isCloseTo(1, within(MARGIN_SECONDS)));
    assertThat(hits("time", options))
        .singleElement()
        .satisfies(hit -> assertThat(hit.startSeconds()).isCloseTo(2.25, within(MARGIN_SECONDS)));
    assertThat(hits("absent", options)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"learned", "viterbi"})
  void aTypedWordIsNotMatchedWithAnotherWordsTemplate(String spotter) throws IOException {
    SearchOptions plain = SearchOptions.DEFAULTS.withSpotter(spotter);

    assertThat(hits("consider", plain.withExamples("him", List.of(dashwood))).get(0).terms())
        .isEqualTo(hits("consider", plain).get(0).terms());
  }

  @Test
  void solrGetsThePhonemesOfTheExamples() {
    assertThat(
            SearchOptions.DEFAULTS
                .withExamples("him", List.of(dashwood))
                .toParameters()
                .get("lexicon"))
        .contains("him", "AE SH");
    assertThatThrownBy(
            () ->
                SearchOptions.DEFAULTS
                    .withSpotter("viterbi")
                    .withExamples("him", List.of(dashwood))
                    .toParameters())
        .hasMessageContaining("cannot be sent to Solr");
  }

  @Test
  void examplesWithoutSpeechAreRefused() {
    assertThatThrownBy(() -> SearchOptions.DEFAULTS.withExamples("him", List.of(silence)))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("no speech was heard");
  }

  private static List<Hit> hits(String query, SearchOptions options) throws IOException {
    return new Searcher(index).search(query, options).hits();
  }

  private static float[] cut(Path file, double start, double end) throws IOException {
    return Sounds.placed(AudioSamples.read(file, 0, start, end, Sounds.RATE), 1, 3);
  }
}
