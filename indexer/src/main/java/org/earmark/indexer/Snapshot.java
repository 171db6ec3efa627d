package org.earmark.indexer;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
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

  /**
   * A view of a searcher that its owner closes, such as a Solr shard's, with an index's commit
   * data.
   */
  public static Snapshot of(IndexSearcher searcher, Map<String, String> header, String name)
      throws IOException {
    return new Snapshot(searcher, IndexHeader.of(header, name), () -> {});
  }

  /** The weights in an index's commit data. */
  public static SpotterModel spotterOf(Map<String, String> header, String name) throws IOException {
    return IndexHeader.of(header, name).spotter();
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
    return utterancesIn(recordingId, span).stream()
        .filter(utterance -> utterance.channel() == channel)
        .max(
            Comparator.comparingLong(
                u -> (long) u.span().overlap(span) * u.span().overlap(span.widen(1))));
  }

  /** The utterances that overlap a span, in the order of time, with all their columns. */
  public List<Utterance> utterancesIn(String recordingId, FrameSpan span) throws IOException {
    List<Utterance> found = new ArrayList<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      DocIdSetIterator docs = utterances.of(recordingId);
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (utterances.isUtterance(doc) && utterances.span(doc).overlap(span) > 0) {
          found.add(utterances.utterance(doc, Phoneme.ALL));
        }
      }
    }
    found.sort(Comparator.comparingInt(Utterance::startFrame));
    return found;
  }

  /** As {@link org.earmark.acoustics.Model#name} gave it for the model that made the index. */
  public String modelName() {
    return header.modelName();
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
