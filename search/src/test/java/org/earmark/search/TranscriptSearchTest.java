package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.DocRanges;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.TextRetriever;
import org.earmark.search.check.CheckedSearch;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.confidence.QueryPrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Searches speech whose second pass is scripted, so that the text can be right or wrong at will.
 */
class TranscriptSearchTest {
  private static final SearchOptions ANY = SearchOptions.DEFAULTS.withMinConfidence(0);

  @TempDir Path folder;

  @Test
  void aHitHasItsSentenceWithTheMatchMarked() throws IOException {
    transcribe(
        "And 0.2|Mr. 0.4|John 0.64|Dashwood, 0.98|had 1.6|then 1.84|leisure. 2.25|To 2.72|consider 2.9",
        Optional.empty());

    Hit hit = search("dashwood");

    assertThat(hit.context()).isEqualTo("And Mr. John Dashwood, had then leisure.");
    assertThat(hit.excerpt())
        .isEqualTo(
            new Hit.Excerpt("script", false, List.of(new Hit.Match("dashwood", 13, 21, false))));
    assertThat(search("consider").context()).isEqualTo("To consider");
    assertThat(search("john leisure").excerpt().matches())
        .map(Hit.Match::start)
        .containsExactly(8, 32);
  }

  @Test
  void aMisspeltNameIsStillFoundAndBothSpellingsAreGiven() throws IOException {
    transcribe("John 0.64|Deshwood 0.98|had 1.6", Optional.empty());

    Hit hit = search("Dashwood");

    assertThat(hit.confidence()).isGreaterThan(0.5);
    assertThat(hit.excerpt().matches()).containsExactly(new Hit.Match("Dashwood", 5, 13, true));
  }

  @Test
  void textThatAgreesRaisesAHitAndAnotherWordLowersIt() throws IOException {
    new Indexer(folder).index(List.of(Sounds.DASHWOOD), 1, new IndexListener() {});
    double leisure = search("leisure").confidence();
    double seizure = search("seizure").confidence();

    transcribe("then 1.84|leisure 2.25|to 2.72", Optional.empty());

    assertThat(search("leisure").confidence()).isGreaterThan(leisure);
    assertThat(search("seizure").confidence()).isLessThan(seizure);
  }

  @Test
  void textAloneMakesNoHit() throws IOException {
    transcribe("John 0.64|helicopter 0.98|had 1.6", Optional.empty());

    try (var index = SpeechIndex.open(folder)) {
      assertThat(new Searcher(index).search("helicopter", ANY).hits())
          .allMatch(hit -> hit.confidence() < 0.5);
    }
  }

  @Test
  void eachUtteranceIsJudgedByItsOwnNetworksSpotter(@TempDir Path archive) throws IOException {
    SpotterModel even =
        SpotterModel.parse(
            "format = 1\nlearned.weight.confidence = 1\nlearned.calibration = 0 0 0 0 0 0 0 0 0\n");
    transcribe("", Optional.of(even));
    new Indexer(folder)
        .index(
            List.of(Files.copy(Sounds.DASHWOOD, archive.resolve("new.flac"))),
            1,
            new IndexListener() {});

    try (var index = SpeechIndex.open(folder)) {
      var searcher = new Searcher(index);
      List<Hit> hits =
          searcher.search("dashwood", ANY.withoutText().withPrior(QueryPrior.NONE)).hits();

      assertThat(hits.get(0).recording().name()).isEqualTo("new.flac");
      assertThat(hits.get(0).confidence()).isGreaterThan(0.9);
      assertThat(hits.get(1).confidence()).isEqualTo(0.5);
      assertThat(
              searcher.spotterAt(hits.get(1).recording().id(), 0, new FrameSpan(50, 60)).toText())
          .isEqualTo(even.toText());
    }
  }

  @Test
  void theTextProposesThePlacesThatSpellATerm() throws IOException {
    transcribe("John 0.64|Dashwood, 0.98|had 1.6|then 1.84|john 2.25|had 2.72", Optional.empty());

    assertThat(proposals("john", "dashwood"))
        .containsExactly(FrameSpan.ofSeconds(0.64, 1.6).widen(10));
    assertThat(proposals("john")).hasSize(2);
    assertThat(proposals("dashwood", "john")).isEmpty();
    assertThat(proposals("selfish")).isEmpty();
  }

  @Test
  void aCheckedSearchTranscribesOnlyAroundItsHitsAndSaysWhenItCannot() throws IOException {
    var indexer = new Indexer(folder);
    indexer.index(List.of(Sounds.DASHWOOD, Sounds.SELFISH), 1, new IndexListener() {});
    ScriptedEngine engine = ScriptedEngine.ticking("script");
    try (var index = SpeechIndex.open(folder);
        var transcriber = new Transcriber(indexer.access(), engine)) {
      Answer failed =
          CheckedSearch.search(
              new Searcher(index),
              spans -> {
                throw new IOException("no network");
              },
              "dashwood",
              SearchOptions.DEFAULTS);
      Answer checked =
          CheckedSearch.search(
              new Searcher(index), transcriber::transcribeNow, "dashwood", SearchOptions.DEFAULTS);
      CheckedSearch.search(
          new Searcher(index), transcriber::transcribeNow, "dashwood", SearchOptions.DEFAULTS);

      assertThat(failed.warnings()).containsExactly("The hits were not checked: no network");
      assertThat(failed.hits()).hasSize(1);
      assertThat(checked.hits().get(0).context()).isEqualTo("tick");
      assertThat(engine.seen).hasSize(1);
    }
  }

  private List<FrameSpan> proposals(String... words) throws IOException {
    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      IndexReader reader = snapshot.searcher().getIndexReader();
      Candidates candidates =
          new TextRetriever(reader, List.of(words))
              .generate(
                  PronunciationPattern.of(
                      Searcher.pronounce("john", ANY).get(0).pronunciation(), true),
                  DocFilter.ALL,
                  Depth.of(100));
      List<FrameSpan> windows = new ArrayList<>();
      int start =
          snapshot
              .utterancesIn(snapshot.catalogue().recordings().get(0).id(), new FrameSpan(0, 100))
              .get(0)
              .startFrame();
      for (LeafReaderContext segment : reader.leaves()) {
        candidates
            .in(new DocRanges.Range(segment, 0, segment.reader().maxDoc()))
            .forEach(next -> next.windows().forEach(window -> windows.add(window.shift(start))));
      }
      return windows;
    }
  }

  /** Each word of the script has its start, and lasts until the next. */
  private void transcribe(String script, Optional<SpotterModel> spotter) throws IOException {
    List<String[]> cells =
        script.isEmpty()
            ? List.of()
            : Stream.of(script.split("\\|")).map(word -> word.split(" ")).toList();
    List<TimedWord> words = new ArrayList<>();
    for (int n = 0; n < cells.size(); n++) {
      double start = Double.parseDouble(cells.get(n)[1]);
      words.add(
          new TimedWord(
              cells.get(n)[0],
              FrameSpan.ofSeconds(
                  start,
                  n + 1 < cells.size() ? Double.parseDouble(cells.get(n + 1)[1]) : start + 0.2),
              0.9));
    }
    var indexer = new Indexer(folder);
    indexer.index(List.of(Sounds.DASHWOOD), 1, new IndexListener() {});
    try (var transcriber =
        new Transcriber(
            indexer.access(), new ScriptedEngine("script", spotter, utterance -> words))) {
      transcriber.transcribe(recording -> true, false, new TranscriptionListener() {});
    }
  }

  private Hit search(String query) throws IOException {
    try (var index = SpeechIndex.open(folder)) {
      return new Searcher(index).search(query, ANY).hits().get(0);
    }
  }
}
