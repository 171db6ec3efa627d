package org.earmark.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.store.FSDirectory;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * Large indexes made of copies of a few short clips, in which a search's every hit can be foreseen.
 */
final class RepeatedSpeech {
  static final SearchOptions ALL =
      SearchOptions.DEFAULTS
          .withLimit(Integer.MAX_VALUE)
          .withMinConfidence(0.5)
          .withPrior(QueryPrior.NONE);
  static final List<String> WORDS = List.of("budget", "deficit", "glacier", "orchard");
  static final int BUDGET = 0;
  static final int DEFICIT = 1;
  static final int BUDGET_DEFICIT = 2;
  static final int GLACIER = 3;
  static final int ORCHARD = 4;

  /** The frames from one clip's start to the next one's. */
  static final int SLOT = 100;

  /** A word's hit in a clip, and where the clip is. */
  record Said(String word, String recording, int slot, FrameSpan span, double confidence) {}

  private final List<Speech> clips = new ArrayList<>();
  private final List<Said> inClips = new ArrayList<>();
  private final IndexHeader header;

  RepeatedSpeech(Path folder) throws IOException {
    Path samples = folder.resolve("samples");
    new Indexer(samples)
        .index(List.of(Sounds.SAMPLES.resolve("synthetic")), 2, new IndexListener() {});
    try (var index = SpeechIndex.open(samples);
        Snapshot snapshot = index.snapshot()) {
      header = snapshot.header();
      for (String query :
          List.of("budget", "deficit", "\"budget deficit\"", "glacier", "orchard")) {
        Hit hit = new Searcher(index).search(query, ALL).hits().get(0);
        FrameSpan span = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds()).widen(4);
        Utterance utterance = snapshot.utteranceAt(hit.recording().id(), 0, span).orElseThrow();
        clips.add(
            slice(
                utterance.speech(),
                Math.max(span.start() - utterance.startFrame(), 0) & ~1,
                span.length()));
      }
    }
    write(folder.resolve("clips"), Map.of("clips", List.of(0, 1, 2, 3, 4)));
    try (var index = SpeechIndex.open(folder.resolve("clips"))) {
      for (String word : WORDS) {
        for (Hit hit :
            new Searcher(index)
                .search(word, ALL.withExhaustive(true).withMinConfidence(0.01))
                .hits()) {
          FrameSpan span = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds());
          inClips.add(
              new Said(
                  word,
                  "",
                  span.start() / SLOT,
                  span.shift(-span.start() / SLOT * SLOT),
                  hit.confidence()));
        }
      }
    }
  }

  /** Adds recordings, each a list of clips. A name that starts with a year is dated so. */
  void write(Path folder, Map<String, List<Integer>> recordings) throws IOException {
    Files.createDirectories(folder);
    try (var writer = RecordingWriter.open(FSDirectory.open(folder), folder, Duration.ofHours(1))) {
      writer.setHeader(header);
      for (var entry : new TreeMap<>(recordings).entrySet()) {
        List<Integer> order = entry.getValue();
        List<StoredUtterance> utterances =
            IntStream.range(0, order.size())
                .mapToObj(
                    slot ->
                        StoredUtterance.of(
                            new Utterance(0, slot * SLOT, clips.get(order.get(slot)))))
                .toList();
        String name = entry.getKey();
        var source =
            new Recording.Source(
                "file:///" + name,
                new Recording.Stamp(0, 0),
                2.0 * order.size(),
                1,
                Map.of(),
                List.of());
        Map<String, String> columns =
            name.matches("\\d{4}.*") ? Map.of("date", name.substring(0, 4)) : Map.of();
        writer.put(
            new RecordingWriter.Contents(
                new Recording(Recording.idOf(source.uri()), name, source, columns, ""),
                utterances,
                Captions.NONE),
            () -> {});
      }
      writer.commit();
    }
  }

  /** Every hit of a word in such recordings, from what its clip gave alone. */
  List<Said> hitsOf(String word, Map<String, List<Integer>> recordings) {
    List<Said> hits = new ArrayList<>();
    recordings.forEach(
        (name, order) -> {
          for (int slot = 0; slot < order.size(); slot++) {
            for (Said said : inClips) {
              if (said.word.equals(word) && said.slot == order.get(slot)) {
                hits.add(new Said(word, name, slot, said.span.shift(slot * SLOT), said.confidence));
              }
            }
          }
        });
    return hits;
  }

  private static Speech slice(Speech speech, int start, int length) {
    int end = Math.min(start + length, speech.frames());
    byte[][] columns = new byte[Posteriorgram.COLUMNS][];
    Arrays.setAll(
        columns,
        column ->
            Arrays.copyOfRange(speech.confidences().packed(column), start / 2, (end + 1) / 2));
    return new Speech(
            Arrays.copyOfRange(speech.features(), start * Speech.FEATURES, end * Speech.FEATURES),
            new Posteriorgram(end - start, columns),
            Arrays.copyOfRange(speech.loop(), start * WordLoop.BYTES, end * WordLoop.BYTES))
        .with(Junctions.of(speech.junctions().frames(new FrameSpan(start, end))));
  }
}
