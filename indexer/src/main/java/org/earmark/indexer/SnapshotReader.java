package org.earmark.indexer;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOFunction;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;
import org.earmark.spotter.FrameSpan;

/** Reads a local index for the jobs that change it. */
record SnapshotReader(SpeechIndex index) implements StoreReader {

  @Override
  public Map<String, String> header() throws IOException {
    return read(
        snapshot ->
            ((DirectoryReader) snapshot.searcher().getIndexReader())
                .getIndexCommit()
                .getUserData());
  }

  @Override
  public List<Recording> recordings() throws IOException {
    return read(snapshot -> snapshot.catalogue().recordings());
  }

  @Override
  public List<StoredUtterance> utterances(String recordingId) throws IOException {
    return read(snapshot -> snapshot.storedIn(recordingId, FrameSpan.ALL));
  }

  @Override
  public Captions captions(String recordingId) throws IOException {
    return read(snapshot -> snapshot.catalogue().captions(recordingId));
  }

  @Override
  public void close() throws IOException {
    index.close();
  }

  private <T> T read(IOFunction<Snapshot, T> reading) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      return reading.apply(snapshot);
    }
  }
}
