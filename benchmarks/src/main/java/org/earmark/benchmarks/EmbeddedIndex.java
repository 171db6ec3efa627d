package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Model;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;

/** Indexes that are kept from one run of a benchmark to the next. */
final class EmbeddedIndex {
  private EmbeddedIndex() {}

  /**
   * Opens an index of some audio. Its folder's name is the prefix and the embedded network's id.
   */
  static SpeechIndex of(Path audio, Path prefix) throws IOException {
    Path folder = prefix.resolveSibling(prefix.getFileName() + "-" + Model.embedded().networkId());
    new Indexer(folder)
        .index(List.of(audio), Runtime.getRuntime().availableProcessors(), new IndexListener() {});
    return SpeechIndex.open(folder);
  }

  /** Opens an index of a speech set's audio, in a work folder. */
  static SpeechIndex ofSet(Path set, Path work) throws IOException {
    return of(set.resolve("audio"), work.resolve(set.getFileName()));
  }
}
