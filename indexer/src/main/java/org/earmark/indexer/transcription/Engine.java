package org.earmark.indexer.transcription;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.spotter.SpotterModel;

/** What the second pass needs of a recogniser. */
public interface Engine extends Closeable {
  /** The source that its text is stored under. */
  String label();

  /** The id of the network that gives its confidences. */
  String networkId();

  /** The spotter for those confidences. Empty if it gives text alone. */
  Optional<SpotterModel> spotter();

  /** Loads now what the first run would have to load. */
  default void prepare() throws IOException {}

  /** As {@link SecondPass#run}. */
  void run(SecondPass.Source source, SecondPass.Sink sink) throws IOException;
}
