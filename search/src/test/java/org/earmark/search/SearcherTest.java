package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.search.ScoreDoc;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the sample archive. The times are from forced alignment with PocketSphinx. */
class SearcherTest {
  private static final SearchOptions LIKELY = SearchOptions.DEFAULTS.withMinConfidence(0.5);

  private static SpeechIndex index;

  @BeforeAll
  static void indexSamples(@TempDir Path folder) throws IOException {
    new Indexer(folder).index(List.of(Sounds.SAMPLES), 2, new IndexListener() {});
    index = SpeechIndex.open(folder);
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @Test
  void findsANameInRealSpeechAtItsTime() throws IOException {
    assertThat(hits("Dashwood", LIKELY))
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.recording().name())
                  .isEqualTo("austen/sense-and-sensibility-0870.flac");
              assertThat(hit.startSeconds()).isCloseTo(0.98, within(0.06));
              assertThat(hit.endSeconds()).isCloseTo(1.58, within(0.06));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "Kelderwick, 3",
    "Brindlecombe, 2",
    "Zabrowski, 2",
    "\"Ingrid Thorvaldsen\", 2",
    "budget deficit, 2",
    "1984, 1",
    "'$43,000', 1",
    "hippopotamus, 0"
  })
  void findsEachOccurrenceOnce(String query, int occurrences) throws IOException {
    assertThat(hits(query, SearchOptions.DEFAULTS)).hasSize(occurrences);
  }

  @Test
  void twoOccurrencesInOneUtteranceAreTwoHits() throws IOException {
    assertThat(hits("rather", SearchOptions.DEFAULTS.withLimit(2)))
        .extracting(hit -> hit.recording().name())
        .containsExactly(
            "austen/sense-and-sensibility-0890.flac", "austen/sense-and-sensibility-0890.flac");
  }

  @Test
  void theCandidateStageKeepsWhatAFullScanFinds() throws IOException {
    for (String query :
        List.of("orchard", "glacier", "amiable", "\"Matthias Vandersloot\"", "ice")) {
      assertThat(hits(query, SearchOptions.DEFAULTS))
          .extracting(Hit::startSeconds)
          .isNotEmpty()
          .isEqualTo(
              hits(query, SearchOptions.DEFAULTS.withExhaustive(true)).stream()
                  .map(Hit::startSeconds)
                  .toList());
    }
  }

  @Test
  void everySpotterRanksTheTrueHitFirst() throws IOException {
    for (String name :
        List.of(
            "learned",
            "journal",
            "workshop",
            "sliding",
            "sfr",
            "dfr",
            "viterbi",
            "viterbi-exact",
            "hmm",
            "journal+kernel")) {
      Hit best = hits("respectable", SearchOptions.DEFAULTS.withSpotter(name)).get(0);
      assertThat(best.recording().name()).as(name).endsWith("0920.flac");
    }
  }

  @Test
  void hitsAreRankedLimitedAndInsideTheirRecording() throws IOException {
    List<Hit> hits = hits("the", SearchOptions.DEFAULTS.withMinConfidence(0).withLimit(30));

    assertThat(hits).hasSize(30).extracting(hit -> -hit.confidence()).isSorted();
    assertThat(hits)
        .allMatch(
            h ->
                0 <= h.startSeconds()
                    && h.startSeconds() < h.endSeconds()
                    && h.endSeconds() <= h.recording().seconds());
  }

  @Test
  void pagesFollowOnFromEachOther() throws IOException {
    SearchOptions all = SearchOptions.DEFAULTS.withMinConfidence(0).withExhaustive(true);
    Answer second = new Searcher(index).search("river", all.withOffset(3).withLimit(3));

    assertThat(second.hits()).isEqualTo(hits("river", all.withLimit(6)).subList(3, 6));
    assertThat(second.more()).isTrue();
  }

  @Test
  void aLexiconAppliesWithoutIndexingAgain() throws IOException {
    assertThat(hits("Qzx", LIKELY.withLexicon(Lexicon.parse("qzx = dash wood")))).hasSize(1);
  }

  @Test
  void aVeryShortQueryGetsAWarning() throws IOException {
    assertThat(new Searcher(index).search("ice", LIKELY).warnings())
        .singleElement()
        .asString()
        .contains("too short");
    assertThat(new Searcher(index).search("glacier", LIKELY).warnings()).isEmpty();
  }

  @Test
  void luceneRunsTheQueryAndScoresAnUtteranceByItsBestHit() throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      var query = new SpokenQuery("dashwood", snapshot.spotter(), LIKELY);

      ScoreDoc[] found = snapshot.searcher().search(query, 10).scoreDocs;

      assertThat(found)
          .extracting(doc -> doc.score)
          .containsExactly((float) hits("dashwood", LIKELY).get(0).confidence());
      assertThat(snapshot.searcher().explain(query, found[0].doc).getValue())
          .isEqualTo(found[0].score);
    }
  }

  private static List<Hit> hits(String query, SearchOptions options) throws IOException {
    return new Searcher(index).search(query, options).hits();
  }
}
