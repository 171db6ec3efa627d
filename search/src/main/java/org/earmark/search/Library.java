package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.SpotterModel;

/** Speech that can be searched: an index, or a Solr collection. Thread-safe. */
public interface Library {
  /**
   * Runs a query in the language of {@code docs/queries.md}.
   *
   * @throws QueryException if the text is not a query
   */
  Answer search(String text, SearchOptions options) throws IOException;

  /** In the order of their names. */
  List<Recording> recordings() throws IOException;

  Optional<Recording> recording(String id) throws IOException;

  List<Catalogue.Failure> failures() throws IOException;

  /** The utterance that holds the most of a span, with all its columns. */
  Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException;

  /** The weights that belong to this speech's network. */
  SpotterModel spotter() throws IOException;
}
