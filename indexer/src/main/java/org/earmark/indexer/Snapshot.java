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
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Internal;
import org.earmark.spotter.SpotterModel;

/** A point-in-time view of an index at one commit. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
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
   * Wraps a searcher that the caller owns and closes, such as that of a Solr shard.
   *
   * @param header the index's commit data
   * @param name the index's name in error messages
   */
  public static Snapshot of(IndexSearcher searcher, Map<String, String> header, String name)
      throws IOException {
    return new Snapshot(searcher, IndexHeader.of(header, name), () -> {});
  }

  /** Parses the spotter weights in an index's commit data. */
  public static SpotterModel spotterOf(Map<String, String> header, String name) throws IOException {
    return IndexHeader.of(header, name).spotter();
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  /** Returns the spotter weights that were fitted to this index's network. */
  public SpotterModel spotter() {
    return header.spotter();
  }

  public Catalogue catalogue() {
    return new Catalogue(searcher);
  }

  /**
   * The utterance that overlaps a span the most, and of those the one with most speech around it.
   */
  public Optional<Utterance> utteranceAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return storedAt(recordingId, channel, span).map(StoredUtterance::utterance);
  }

  /**
   * The same utterance, with its network and its text.
   *
   * @hidden
   */
  @Internal
  public Optional<StoredUtterance> storedAt(String recordingId, int channel, FrameSpan span)
      throws IOException {
    return storedIn(recordingId, span).stream()
        .filter(stored -> stored.utterance().channel() == channel)
        .max(
            Comparator.comparing(
                stored -> stored.utterance().span(),
                Comparator.comparingLong(
                    own -> (long) own.overlap(span) * own.overlap(span.widen(1)))));
  }

  /** The utterances that overlap a span, in the order of time, with all their columns. */
  public List<Utterance> utterancesIn(String recordingId, FrameSpan span) throws IOException {
    return storedIn(recordingId, span).stream().map(StoredUtterance::utterance).toList();
  }

  /**
   * The same utterances, with their networks and their text.
   *
   * @hidden
   */
  @Internal
  public List<StoredUtterance> storedIn(String recordingId, FrameSpan span) throws IOException {
    List<StoredUtterance> found = new ArrayList<>();
    for (LeafReaderContext segment : searcher.getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      DocIdSetIterator docs = utterances.of(recordingId);
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (utterances.isUtterance(doc) && utterances.span(doc).overlap(span) > 0) {
          found.add(utterances.stored(doc));
        }
      }
    }
    found.sort(Comparator.comparingInt(stored -> stored.utterance().startFrame()));
    return found;
  }

  /**
   * The commit data, parsed.
   *
   * @hidden
   */
  @Internal
  public IndexHeader header() {
    return header;
  }

  /** Returns the {@link org.earmark.acoustics.Model#name} of the model that built the index. */
  public String modelName() {
    return header.modelName();
  }

  public String formatVersion() {
    return Integer.toString(header.format());
  }

  /**
   * Returns the {@link org.earmark.acoustics.Model#networkId} of the model that built the index.
   */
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
