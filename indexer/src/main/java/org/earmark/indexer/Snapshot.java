package org.earmark.indexer;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.SpotterModel;

/** An index as one commit left it. */
public final class Snapshot implements Closeable {
  private final IndexSearcher searcher;
  private final IndexHeader header;
  private final Closeable release;

  Snapshot(IndexSearcher searcher, IndexHeader header, Closeable release) {
    this.searcher = searcher;
    this.header = header;
    this.release = release;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  /** The weights that belong to this index's network. */
  public SpotterModel spotter() {
    return header.spotter();
  }

  public Catalogue catalogue() {
    return new Catalogue(searcher);
  }

  /** The utterance that holds the most of a span, and of those the most around it. */
  public Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    Utterance best = null;
    long most = 0;
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      DocIdSetIterator docs = utterances.of(recordingId);
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        FrameSpan own = utterances.span(doc);
        long held = (long) own.overlap(span) * own.overlap(span.widen(1));
        if (held > most && utterances.isLive(doc) && utterances.channel(doc) == channel) {
          most = held;
          best = utterances.utterance(doc);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  public String formatVersion() {
    return IndexHeader.VERSION;
  }

  /** As {@link org.earmark.acoustics.Model#networkId} gave it for the model that made the index. */
  public String networkId() {
    return header.networkId();
  }

  /** The size of this commit's files. */
  public long bytes() throws IOException {
    IndexCommit commit = ((DirectoryReader) searcher.getIndexReader()).getIndexCommit();
    long bytes = 0;
    for (String file : commit.getFileNames()) {
      bytes += commit.getDirectory().fileLength(file);
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    release.close();
  }
}
