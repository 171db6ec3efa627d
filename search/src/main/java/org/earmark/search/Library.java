package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.SpotterModel;

/** A search backend: a local index or a Solr collection. Thread-safe. */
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
}
