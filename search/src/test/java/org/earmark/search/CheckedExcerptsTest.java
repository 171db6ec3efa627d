package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.recogniser.TimedWord;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.RecordingTranscript;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.search.check.CheckedSearch;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A checked search whose hits lie in more speech than it has time for. */
class CheckedExcerptsTest {
  private static final int REPEATS = 16;
  private static final SearchOptions TOP = SearchOptions.DEFAULTS.withLimit(20);

  @TempDir static Path archive;
  @TempDir Path folder;

  @BeforeAll
  static void writeARecording() throws IOException {
    float[] clip = Sounds.placed(Sounds.read(Sounds.DASHWOOD), 0, 8);
    float[] sound = new float[REPEATS * clip.length];
    for (int at = 0; at < sound.length; at += clip.length) {
      System.arraycopy(clip, 0, sound, at, clip.length);
    }
    Sounds.write(archive.resolve("long.wav"), sound);
  }

  @Test
  void takesOnlyExcerptsAndLosesNothing() throws IOException {
    var indexer = new Indexer(folder);
    indexer.index(List.of(archive), 2, new IndexListener() {});
    List<StoredUtterance> before = stored(indexer);
    ScriptedEngine engine = ScriptedEngine.ticking("script");
    try (var index = SpeechIndex.open(folder);
        var transcriber = new Transcriber(indexer.access(), engine)) {
      var searcher = new Searcher(index);
      List<Hit> elsewhere = searcher.search("prudently", TOP).hits();

      Answer checked =
          CheckedSearch.search(
              searcher, transcriber::transcribeNow, "leisure", TOP.withMinConfidence(0.02));

      assertThat(engine.seen).hasSizeGreaterThanOrEqualTo(REPEATS);
      assertThat(
              engine.seen.stream()
                  .mapToDouble(u -> u.span().endSeconds() - u.span().startSeconds())
                  .sum())
          .isLessThan(60);
      assertThat(searcher.search("leisure", TOP.withMinConfidence(0).withLimit(REPEATS)).hits())
          .allMatch(hit -> hit.context().equals("tick"));
      assertThat(checked.warnings()).isEmpty();
      assertThat(searcher.search("prudently", TOP).hits())
          .as("hits outside the excerpts")
          .hasSize(REPEATS)
          .allMatch(hit -> hit.context().isEmpty())
          .map(Hit::confidence)
          .isEqualTo(elsewhere.stream().map(Hit::confidence).toList());
      assertThat(searcher.search("dashwood AND prudently", TOP.withMinConfidence(0.1)).hits())
          .hasSize(REPEATS);
      assertThat(RecordingTranscript.of(stored(indexer)).untranscribed()).hasSameSizeAs(before);

      transcriber.transcribe(recording -> true, false, new TranscriptionListener() {});
    }

    assertThat(stored(indexer))
        .map(u -> u.utterance().span())
        .isEqualTo(before.stream().map(u -> u.utterance().span()).toList());
    assertThat(stored(indexer))
        .allMatch(u -> u.recognised().isWhole() && u.recognised().words().size() == 1);
  }

  @Test
  void aFewCheckedHitsReplaceOnlyTheirOwnUtterances() throws IOException {
    var indexer = new Indexer(folder);
    indexer.index(List.of(archive), 2, new IndexListener() {});
    List<FrameSpan> before = stored(indexer).stream().map(u -> u.utterance().span()).toList();
    try (var index = SpeechIndex.open(folder);
        var transcriber = new Transcriber(indexer.access(), ScriptedEngine.ticking("script"))) {
      var searcher = new Searcher(index);
      Recording recording = searcher.search("dashwood", TOP).hits().get(0).recording();

      for (int n : List.of(3, 9)) {
        transcriber.transcribeNow(List.of(new Transcriber.Span(recording, 0, before.get(n))));
      }

      assertThat(stored(indexer)).map(u -> u.utterance().span()).isEqualTo(before);
      assertThat(stored(indexer))
          .filteredOn(u -> u.recognised().isWhole())
          .map(u -> u.utterance().span())
          .containsExactly(before.get(3), before.get(9));
      List<Hit> hits = searcher.search("dashwood path:long", TOP.withMinConfidence(0.001)).hits();
      assertThat(hits).hasSize(REPEATS).filteredOn(hit -> hit.context().equals("tick")).hasSize(2);
      assertThat(hits.get(0).recording().transcribed().share()).isBetween(0.1, 0.15);
    }
  }

  @Test
  void aGoodHitThatWasSkippedIsCheckedAgain() throws IOException {
    var indexer = new Indexer(folder);
    indexer.index(List.of(Sounds.DASHWOOD), 1, new IndexListener() {});
    var calls = new AtomicInteger();
    var engine =
        new ScriptedEngine(
            "script",
            Optional.empty(),
            u -> List.of(new TimedWord("Dashwood", new FrameSpan(49, 80), 1)));
    try (var index = SpeechIndex.open(folder);
        var transcriber = new Transcriber(indexer.access(), engine)) {
      Answer answer =
          CheckedSearch.search(
              new Searcher(index),
              spans -> calls.getAndIncrement() == 0 ? Map.of() : transcriber.transcribeNow(spans),
              "dashwood",
              TOP);

      assertThat(answer.hits()).map(Hit::context).containsExactly("Dashwood");
    }
  }

  private static List<StoredUtterance> stored(Indexer indexer) throws IOException {
    try (StoreReader reader = indexer.access().readers().open()) {
      return reader.utterances(reader.recordings().get(0).id());
    }
  }
}
