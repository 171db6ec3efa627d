package org.earmark.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.RecordingWriter;

/** Adds synthetic recordings, which have no audio file, to an index. */
public final class SyntheticIndexWriter implements Closeable {
  private final RecordingWriter writer;

  /** Opens an existing index. It commits periodically, as real indexing does. */
  public SyntheticIndexWriter(Path folder) throws IOException {
    writer = RecordingWriter.open(IndexFolder.existing(folder), folder, Duration.ofSeconds(10));
  }

  /** Adds one recording. This method is thread-safe. */
  public void add(String name, List<Utterance> utterances) throws IOException {
    String uri = "file:///made-up/" + name;
    double seconds = utterances.get(utterances.size() - 1).span().endSeconds();
    var source =
        new Recording.Source(uri, new Recording.Stamp(0, 0), seconds, 1, Map.of(), List.of());
    writer.put(
        new RecordingWriter.Contents(
            new Recording(Recording.idOf(uri), name, source, Map.of(), ""),
            utterances.stream().map(StoredUtterance::of).toList(),
            Captions.NONE),
        () -> {});
  }

  @Override
  public void close() throws IOException {
    try (writer) {
      writer.commit();
    }
  }
}
