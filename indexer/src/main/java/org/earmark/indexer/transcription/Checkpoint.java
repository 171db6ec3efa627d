package org.earmark.indexer.transcription;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.indexer.text.CueAligner;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.SpotterModel;

/**
 * Results of the second pass that are not yet in the index. Each commit replaces whole recordings,
 * so a kill never leaves speech missing or doubled. Not thread-safe.
 */
final class Checkpoint {
  private static final Duration MIN_INTERVAL = Duration.ofSeconds(10);

  /** A long recording is slow to rewrite, so commits are spaced to take a twentieth of the time. */
  private static final int INTERVALS_PER_COMMIT_TIME = 20;

  private record Position(int channel, int startFrame) {
    static Position of(Utterance utterance) {
      return new Position(utterance.channel(), utterance.startFrame());
    }
  }

  private record Results(
      Recording recording, Map<Position, Transcription> byPosition, List<Transcription> excerpts) {}

  private final IndexAccess index;
  private final Engine engine;
  private final LanguageChoice choice;
  private final Map<String, Results> pending = new LinkedHashMap<>();
  private long dueNanos = System.nanoTime() + MIN_INTERVAL.toNanos();

  Checkpoint(IndexAccess index, Engine engine, LanguageChoice choice) {
    this.choice = choice;
    this.index = index;
    this.engine = engine;
  }

  void add(Recording recording, List<Transcription> transcriptions) {
    Results results = resultsOf(recording);
    transcriptions.forEach(next -> results.byPosition().put(Position.of(next.utterance()), next));
  }

  /** Takes the results for parts of stored utterances. */
  void addExcerpts(Recording recording, List<Transcription> transcriptions) {
    resultsOf(recording).excerpts().addAll(transcriptions);
  }

  private Results resultsOf(Recording recording) {
    // The file may have been indexed again meanwhile, and then only one version's results apply.
    return pending.computeIfAbsent(
        recording.id() + " " + recording.source().stamp(),
        key -> new Results(recording, new HashMap<>(), new ArrayList<>()));
  }

  boolean isDue() {
    return System.nanoTime() - dueNanos >= 0;
  }

  /** Commits what is pending, and returns the recordings of which nothing is left to do. */
  List<Recording> commit(StoreReader reader, BiPredicate<Recording, StoredUtterance> wanted)
      throws IOException {
    if (pending.isEmpty()) {
      return List.of();
    }
    long began = System.nanoTime();
    List<Recording> finished = index.writer().run(writer -> write(writer, reader, wanted));
    pending.clear();
    long now = System.nanoTime();
    dueNanos = now + Math.max(MIN_INTERVAL.toNanos(), INTERVALS_PER_COMMIT_TIME * (now - began));
    return finished;
  }

  private List<Recording> write(
      RecordingWriter writer, StoreReader reader, BiPredicate<Recording, StoredUtterance> wanted)
      throws IOException {
    FormatMigration.run(writer, index.readers());
    Optional<SpotterModel> spotter = engine.spotter();
    if (spotter.isPresent()) {
      writer.updateHeader(
          header ->
              header.otherSpotters().containsKey(engine.networkId())
                  ? header
                  : header.withSpotter(engine.networkId(), spotter.get()));
    }

    List<Recording> finished = new ArrayList<>();
    for (Results results : pending.values()) {
      var merger = new ResultMerger(engine, choice.source(results.recording()));
      writer.update(
          results.recording(),
          reader,
          old -> {
            List<StoredUtterance> next =
                old.utterances().stream()
                    .map(
                        stored ->
                            merger.merge(
                                stored,
                                results.byPosition().get(Position.of(stored.utterance())),
                                results.excerpts()))
                    .toList();
            if (next.stream().noneMatch(stored -> wanted.test(results.recording(), stored))) {
              finished.add(old.recording());
              next = withCaptionsAgain(old, next);
            }
            return new RecordingWriter.Contents(old.recording(), next, old.captions());
          });
    }
    writer.commit();
    return finished;
  }

  /** Outside English, the second pass tells the language of a user's text, and helps to time it. */
  private static List<StoredUtterance> withCaptionsAgain(
      RecordingWriter.Contents old, List<StoredUtterance> next) {
    Optional<String> source =
        next.stream()
            .map(StoredUtterance::supplied)
            .filter(UtteranceText::isPresent)
            .map(UtteranceText::source)
            .findFirst();
    boolean english =
        next.stream()
            .flatMap(stored -> Stream.of(stored.recognised(), stored.supplied()))
            .allMatch(text -> text.language().equals(Languages.ENGLISH));
    if (source.isEmpty() || english) {
      return next;
    }
    var aligner = new CueAligner(next, CatalogueLanguage.of(old.recording()));
    // A transcript without times may only have been spread over the speech.
    Captions cues =
        source.get().equals(UtteranceText.CAPTIONS) || aligner.fits(old.captions())
            ? old.captions()
            : aligner.cuesOf(CueAligner.textOf(old.captions())).orElse(old.captions());
    return aligner.attach(cues, source.get());
  }
}
