package org.earmark.indexer.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.store.SleepingLockWrapper;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Store;

/**
 * A store backed by a local Lucene index. It holds the write lock, and discards uncommitted changes
 * when it is closed.
 */
public final class LuceneStore implements Store {
  /** Another process's second pass holds the lock for a moment at each of its commits. */
  private static final long LOCK_WAIT_MILLIS = 2000;

  private static final long LOCK_POLL_MILLIS = 50;

  private final Directory directory;
  private final IndexWriter writer;
  private Map<String, String> header = Map.of();

  /** Whether the last change was followed by a commit. Lucene's own flag also counts merges. */
  private volatile boolean committed;

  private List<Recording> recordings = List.of();
  private List<Catalogue.Failure> failures = List.of();

  private LuceneStore(Directory directory, IndexWriter writer) {
    this.directory = directory;
    this.writer = writer;
  }

  /** Opens the store, which takes ownership of {@code directory}, the Lucene view of the folder. */
  public static LuceneStore open(Directory directory, Path folder) throws IOException {
    IndexWriter writer = null;
    try {
      IndexFolder.requireSafeToWrite(directory, folder);
      writer =
          new IndexWriter(
              new SleepingLockWrapper(directory, LOCK_WAIT_MILLIS, LOCK_POLL_MILLIS),
              new IndexWriterConfig().setRAMBufferSizeMB(64).setCommitOnClose(false));
      var opened = new LuceneStore(directory, writer);
      opened.readExisting();
      return opened;
    } catch (LockObtainFailedException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw new IOException("another Earmark is writing to " + folder + ". Wait until it ends", e);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      throw e;
    }
  }

  private void readExisting() throws IOException {
    if (DirectoryReader.indexExists(directory)) {
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        header = reader.getIndexCommit().getUserData();
        var catalogue = new Catalogue(new IndexSearcher(reader));
        recordings = catalogue.recordings();
        failures = catalogue.failures();
      }
    }
  }

  @Override
  public Map<String, String> header() {
    return header;
  }

  @Override
  public void setHeader(Map<String, String> next) {
    writer.setLiveCommitData(next.entrySet());
    committed = false;
  }

  @Override
  public List<Recording> recordings() {
    return recordings;
  }

  @Override
  public List<Catalogue.Failure> failures() {
    return failures;
  }

  @Override
  public void replace(Term term, Iterable<Document> documents) throws IOException {
    writer.updateDocuments(term, documents);
    committed = false;
  }

  /** Replaces the documents that match a query, as atomically as those of a term. */
  void replace(Query query, List<Document> documents) throws IOException {
    writer.updateDocuments(query, documents);
    committed = false;
  }

  @Override
  public void delete(Term term) throws IOException {
    writer.deleteDocuments(term);
    committed = false;
  }

  /** Rewrites the segments that hold removed recordings, so that their data leaves the disk. */
  public void purge() throws IOException {
    ((TieredMergePolicy) writer.getConfig().getMergePolicy()).setForceMergeDeletesPctAllowed(0);
    writer.forceMergeDeletes();
  }

  /** Rewrites the segments of which more than a twentieth is deleted. */
  void reclaimSpace() throws IOException {
    ((TieredMergePolicy) writer.getConfig().getMergePolicy()).setForceMergeDeletesPctAllowed(5);
    writer.forceMergeDeletes();
  }

  @Override
  public void commit() throws IOException {
    committed = true;
    try {
      writer.commit();
    } catch (IOException | RuntimeException e) {
      committed = false;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try (directory;
        writer) {
      if (committed) {
        finishMerges();
      }
    }
  }

  /** Closing would abort them, so short runs would add segments for ever. */
  private void finishMerges() {
    try {
      writer.maybeMerge();
      ((ConcurrentMergeScheduler) writer.getConfig().getMergeScheduler()).sync();
      writer.commit();
    } catch (IOException | IllegalStateException e) {
      // A merge needs room that a full disk lacks. All the work is committed, so nothing is lost.
    }
  }
}
