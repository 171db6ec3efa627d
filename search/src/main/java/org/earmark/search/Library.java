package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.search.reading.Completion;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.SpotterModel;

/** A search backend: a local index or a Solr collection. Thread-safe. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public interface Library {
  /**
   * Runs a query in the language of {@code docs/queries.md}.
   *
   * @throws QueryException if the text is not a query
   */
  Answer search(String text, SearchOptions options) throws IOException;

  /** Returns the recordings, sorted by name. */
  List<Recording> recordings() throws IOException;

  Optional<Recording> recording(String id) throws IOException;

  List<Catalogue.Failure> failures() throws IOException;

  /** Returns the utterance that overlaps a span the most, with its full posteriorgram. */
  Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException;

  /** Returns the spotter weights that were fitted to the index's network. */
  SpotterModel spotter() throws IOException;

  /**
   * The weights for the utterance that {@link #utteranceAt} gives, which the second pass changes.
   */
  default SpotterModel spotterAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return spotter();
  }

  /**
   * A recording's text, in the order of time and with each word once.
   *
   * @hidden
   */
  @Internal
  default List<TranscriptPassage> passages(Recording recording) throws IOException {
    return List.of();
  }

  /**
   * For each channel, the levels from 0 to 100 of so many equal parts of a span.
   *
   * @hidden
   */
  @Internal
  default int[][] waveform(Recording recording, FrameSpan span, int points) throws IOException {
    return new int[recording.channels()][points];
  }

  /**
   * The commonest words of the transcripts that start with a folded prefix.
   *
   * @hidden
   */
  @Internal
  default List<Completion> completions(String prefix, int limit) throws IOException {
    return List.of();
  }

  /**
   * Lists a page of the recordings. Unless it is overridden, it can only select by name.
   *
   * @hidden
   */
  @Internal
  default RecordingPage page(RecordingQuery query) throws IOException {
    if (!query.filter().isBlank()) {
      throw new QueryException("this library cannot filter its recordings");
    }
    String part = query.nameContains().toLowerCase(Locale.ROOT);
    List<Recording> named =
        recordings().stream()
            .filter(recording -> recording.name().toLowerCase(Locale.ROOT).contains(part))
            .toList();
    return query.merge(
        List.of(
            new RecordingPage(
                named,
                named.size(),
                named.stream().mapToDouble(Recording::seconds).sum(),
                named.stream()
                    .mapToDouble(recording -> recording.seconds() * recording.transcribed().share())
                    .sum(),
                List.of(),
                named.stream()
                    .flatMap(recording -> recording.metadata().keySet().stream())
                    .collect(Collectors.toSet()))));
  }
}
