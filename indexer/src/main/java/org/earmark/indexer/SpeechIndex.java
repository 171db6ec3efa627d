package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherFactory;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.SearchThreads;
import org.earmark.spotter.Internal;

/** An index that is open for reading. Many threads may use it, also while an indexer writes. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SpeechIndex implements Closeable {
  private final Path folder;
  private final Directory directory;
  private final SearcherManager searchers;

  /** The name and the time of the newest commit's file at the last refresh. */
  private volatile String refreshedAt = "";

  private SpeechIndex(Path folder, Directory directory) throws IOException {
    this.folder = folder;
    this.directory = directory;
    this.searchers =
        new SearcherManager(
            directory,
            new SearcherFactory() {
              @Override
              public IndexSearcher newSearcher(IndexReader reader, IndexReader previous) {
                return new IndexSearcher(reader, SearchThreads.SHARED);
              }
            });
  }

  public static SpeechIndex open(Path folder) throws IOException {
    Directory directory = IndexFolder.existing(folder);
    Closeable opened = directory;
    try {
      var index = new SpeechIndex(folder, directory);
      opened = index;
      index.snapshot().close();
      return index;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(opened);
      throw e;
    }
  }

  /**
   * The folder that holds the index.
   *
   * @hidden
   */
  @Internal
  public Path folder() {
    return folder;
  }

  /** Returns a snapshot of the latest commit, which the caller must close. */
  public Snapshot snapshot() throws IOException {
    refresh();
    IndexSearcher searcher = searchers.acquire();
    try {
      var reader = (DirectoryReader) searcher.getIndexReader();
      IndexHeader header = IndexHeader.of(reader.getIndexCommit().getUserData(), folder.toString());
      return new Snapshot(searcher, header, () -> searchers.release(searcher));
    } catch (IOException | RuntimeException e) {
      searchers.release(searcher);
      throw e;
    }
  }

  /** Lucene's own check reads the whole commit, with its spotters, and every segment's details. */
  private void refresh() throws IOException {
    String name = SegmentInfos.getLastCommitSegmentsFileName(directory);
    long modified = name == null ? 0 : folder.resolve(name).toFile().lastModified();
    String commit = name + " " + modified;
    if (modified == 0 || !commit.equals(refreshedAt)) {
      searchers.maybeRefreshBlocking();
      refreshedAt = commit;
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searchers, directory);
  }
}
