package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Utterance;
import org.jspecify.annotations.Nullable;

/**
 * Holds an index's write lock and puts whole recordings into it. Many threads may call it. What is
 * not committed when it closes is undone.
 */
final class RecordingWriter implements Closeable {
  private final Directory directory;
  private final IndexWriter writer;
  private final Duration commitEvery;
  private final List<Recording> recordings = new ArrayList<>();
  private final List<Catalogue.Failure> failures = new ArrayList<>();
  private @Nullable IndexHeader header;

  /** What to report once the next commit has made it true. */
  private final List<Runnable> uncommitted = new ArrayList<>();

  private long lastCommitNanos = System.nanoTime();

  private RecordingWriter(Directory directory, IndexWriter writer, Duration commitEvery) {
    this.directory = directory;
    this.writer = writer;
    this.commitEvery = commitEvery;
  }

  /** Takes over the directory, which is that of the folder. */
  static RecordingWriter open(Directory directory, Path folder, Duration commitEvery)
      throws IOException {
    IndexWriter writer = null;
    try {
      IndexFolder.requireSafeToWrite(directory, folder);
      writer =
          new IndexWriter(
              directory, new IndexWriterConfig().setRAMBufferSizeMB(64).setCommitOnClose(false));
      var opened = new RecordingWriter(directory, writer, commitEvery);
      opened.readExisting(folder);
      return opened;
    } catch (LockObtainFailedException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw new IOException("another Earmark is writing to " + folder + ". Wait until it ends", e);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      throw e;
    }
  }

  private void readExisting(Path folder) throws IOException {
    if (DirectoryReader.indexExists(directory)) {
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        header = IndexHeader.of(reader.getIndexCommit().getUserData(), folder);
        var catalogue = new Catalogue(new IndexSearcher(reader));
        recordings.addAll(catalogue.recordings());
        failures.addAll(catalogue.failures());
      }
    }
  }

  /** As it was when the index was opened. A new index has none. */
  Optional<IndexHeader> header() {
    return Optional.ofNullable(header);
  }

  /** As they were when the index was opened. */
  List<Recording> recordings() {
    return recordings;
  }

  /** As they were when the index was opened. */
  List<Catalogue.Failure> failures() {
    return failures;
  }

  void setHeader(IndexHeader next) {
    writer.setLiveCommitData(next.toCommitData().entrySet());
  }

  /** Adds a recording in place of any earlier version or failure of it, in one step. */
  void put(
      Recording recording, List<Utterance> utterances, Captions captions, Runnable whenCommitted)
      throws IOException {
    String id = recording.id();
    List<Document> own = List.of(captions.toDocument(id), recording.toDocument());
    // One document at a time: trigrams take many times the room of their utterance.
    Iterable<Document> block =
        () ->
            Stream.concat(utterances.stream().map(u -> Utterances.toDocument(id, u)), own.stream())
                .iterator();
    writer.updateDocuments(new Term(Recording.ID, id), block);
    synchronized (this) {
      uncommitted.add(whenCommitted);
      if (Duration.ofNanos(System.nanoTime() - lastCommitNanos).compareTo(commitEvery) >= 0) {
        commit();
      }
    }
  }

  /** Changes what is said of a recording, and leaves its utterances. */
  void describe(Recording recording) throws IOException {
    writer.updateDocument(Kind.RECORDING.term(recording.id()), recording.toDocument());
  }

  void putCaptions(String recordingId, Captions captions) throws IOException {
    writer.updateDocument(Kind.CAPTIONS.term(recordingId), captions.toDocument(recordingId));
  }

  /** Notes why a file could not be read. An earlier version of it stays searchable. */
  void putFailure(String recordingId, Catalogue.Failure failure) throws IOException {
    writer.updateDocument(Kind.FAILURE.term(recordingId), failure.toDocument(recordingId));
  }

  void remove(Recording recording) throws IOException {
    writer.deleteDocuments(new Term(Recording.ID, recording.id()));
  }

  void remove(Catalogue.Failure failure) throws IOException {
    writer.deleteDocuments(failure.term());
  }

  /** Rewrites the segments that hold removed recordings, so that their data leaves the disk. */
  void purge() throws IOException {
    ((TieredMergePolicy) writer.getConfig().getMergePolicy()).setForceMergeDeletesPctAllowed(0);
    writer.forceMergeDeletes();
  }

  synchronized void commit() throws IOException {
    writer.commit();
    uncommitted.forEach(Runnable::run);
    uncommitted.clear();
    lastCommitNanos = System.nanoTime();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, directory);
  }
}
