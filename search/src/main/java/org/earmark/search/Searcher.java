package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOFunction;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Mark;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.execution.SpotterConfig;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.search.reading.Completion;
import org.earmark.search.reading.RecordingReader;
import org.earmark.search.syntax.ClauseBuilder;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;

/**
 * Searches an index that {@link org.earmark.indexer.Indexer} wrote. Hits that people have marked
 * right come first, and those marked wrong last. Thread-safe.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Searcher implements Library {

  /** A time span (segment) of a recording. */
  public record Stretch(Recording recording, FrameSpan span) {}

  private final SpeechIndex index;

  /** Creates a searcher. The caller owns and closes the index. Each call sees its latest commit. */
  public Searcher(SpeechIndex index) {
    this.index = index;
  }

  @Override
  public Answer search(String text, SearchOptions options) throws IOException {
    List<Mark> marks = Annotations.in(index.folder()).marks(text);
    return read(
        snapshot ->
            MarkedRanking.page(
                new MarkedRanking.Source() {
                  @Override
                  public Answer search(SearchOptions chosen) throws IOException {
                    return new Search(text, chosen).searchWholeIndex(snapshot);
                  }

                  @Override
                  public Optional<Recording> recording(String id) throws IOException {
                    return snapshot.catalogue().recording(id);
                  }
                },
                options,
                marks));
  }

  @Override
  public List<Recording> recordings() throws IOException {
    return read(snapshot -> snapshot.catalogue().recordings());
  }

  @Override
  public Optional<Recording> recording(String id) throws IOException {
    return read(snapshot -> snapshot.catalogue().recording(id));
  }

  @Override
  public List<Catalogue.Failure> failures() throws IOException {
    return read(snapshot -> snapshot.catalogue().failures());
  }

  @Override
  public Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return read(snapshot -> snapshot.utteranceAt(recordingId, channel, span));
  }

  @Override
  public SpotterModel spotter() throws IOException {
    return read(Snapshot::spotter);
  }

  @Override
  public SpotterModel spotterAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return read(
        snapshot ->
            snapshot
                .header()
                .spotterOf(
                    snapshot
                        .storedAt(recordingId, channel, span)
                        .map(StoredUtterance::network)
                        .orElse("")));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public List<TranscriptPassage> passages(Recording recording) throws IOException {
    return read(snapshot -> new RecordingReader(snapshot, recording.id()).passages());
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public int[][] waveform(Recording recording, FrameSpan span, int points) throws IOException {
    return read(
        snapshot ->
            new RecordingReader(snapshot, recording.id())
                .waveform(recording.channels(), span, points));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public List<Completion> completions(String prefix, int limit) throws IOException {
    return read(snapshot -> Completion.of(snapshot.searcher().getIndexReader(), prefix, limit));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public RecordingPage page(RecordingQuery query) throws IOException {
    return read(snapshot -> query.in(snapshot.searcher()));
  }

  /**
   * Computes f(x, p) of the keyword-spotting papers: the spotter's highest confidence that a term
   * occurs in a span. The candidate stage and the fast pass are bypassed. Returns zero if the
   * spotter finds no alignment.
   */
  public double confidence(String term, Stretch stretch, SearchOptions options) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      SpotterConfig spotters = options.forIndex(snapshot).settings(snapshot.header()).spotter();
      List<Answer.Way> variants = pronounce(term, options);
      double best = 0;
      for (StoredUtterance stored : snapshot.storedIn(stretch.recording().id(), stretch.span())) {
        Utterance utterance = stored.utterance();
        Spotter spotter = spotters.of(stored.network()).spotter();
        int start = Math.max(stretch.span().start() - utterance.startFrame(), 0);
        var window = new FrameSpan(start, start + utterance.span().overlap(stretch.span()));
        for (Answer.Way variant : variants) {
          Optional<Spotter.Detection> detection =
              spotter.judge(Candidate.inside(utterance.speech(), variant.pronunciation(), window));
          best = Math.max(best, detection.map(Spotter.Detection::confidence).orElse(0.0));
        }
      }
      return best;
    }
  }

  /**
   * Returns the pronunciation variants of one query term: a word, a phrase without its quotes, or
   * phonemes between slashes.
   */
  public static List<Answer.Way> pronounce(String term, SearchOptions options) {
    List<Answer.Way> ways =
        Search.pronunciationsOf(
            ClauseBuilder.read(term.matches("/[^/]+/") ? term : '"' + term + '"', options.lexicon())
                .terms());
    if (ways.isEmpty()) {
      throw new QueryException(
          "'"
              + term
              + "' has a letter that is not Latin, so it has no English pronunciation. Spell it as it sounds");
    }
    return ways;
  }

  private <T> T read(IOFunction<Snapshot, T> action) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      return action.apply(snapshot);
    }
  }
}
