package org.earmark.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Store;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.UtteranceDocuments;

/** Puts whole recordings into a store, and commits from time to time. Many threads may call it. */
public final class RecordingWriter implements Closeable {
  private final Store store;
  private final Duration commitEvery;
  private final List<Recording> recordings;
  private final List<Catalogue.Failure> failures;
  private final Optional<IndexHeader> header;

  /** The callbacks to run after the next commit. */
  private final List<Runnable> uncommitted = new ArrayList<>();

  private long lastCommitNanos = System.nanoTime();

  /** Takes ownership of the store. {@code name} identifies it in error messages. */
  public RecordingWriter(Store store, String name, Duration commitEvery) throws IOException {
    this.store = store;
    this.commitEvery = commitEvery;
    try {
      Map<String, String> data = store.header();
      header = data.isEmpty() ? Optional.empty() : Optional.of(IndexHeader.of(data, name));
      recordings = store.recordings();
      failures = store.failures();
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(store);
      throw e;
    }
  }

  /** Opens a writer on a local index, and takes ownership of the folder's {@code directory}. */
  public static RecordingWriter open(Directory directory, Path folder, Duration commitEvery)
      throws IOException {
    return new RecordingWriter(LuceneStore.open(directory, folder), folder.toString(), commitEvery);
  }

  /** Returns the header at the time the index was opened, or empty for a new index. */
  public Optional<IndexHeader> header() {
    return header;
  }

  /** Returns the recordings at the time the index was opened. */
  public List<Recording> recordings() {
    return recordings;
  }

  /** Returns the failures at the time the index was opened. */
  public List<Catalogue.Failure> failures() {
    return failures;
  }

  public void setHeader(IndexHeader next) throws IOException {
    store.setHeader(next.toCommitData());
  }

  /** Adds a recording, atomically replacing any earlier version or failure record of it. */
  public void put(
      Recording recording, List<Utterance> utterances, Captions captions, Runnable whenCommitted)
      throws IOException {
    String id = recording.id();
    List<Document> catalogueDocuments =
        List.of(CatalogueDocuments.of(captions, id), CatalogueDocuments.of(recording));
    // Documents are built lazily, because trigrams take far more memory than their utterance.
    Iterable<Document> block =
        () ->
            Stream.concat(
                    utterances.stream().map(u -> UtteranceDocuments.toDocument(id, u)),
                    catalogueDocuments.stream())
                .iterator();
    store.replace(new Term(DocumentKind.RECORDING_ID, id), block);
    synchronized (this) {
      uncommitted.add(whenCommitted);
      if (Duration.ofNanos(System.nanoTime() - lastCommitNanos).compareTo(commitEvery) >= 0) {
        commit();
      }
    }
  }

  /** Like {@link #put}, but keeps any failure record, because the file itself was not read. */
  public void rewrite(Recording recording, List<Utterance> utterances, Captions captions)
      throws IOException {
    put(recording, utterances, captions, () -> {});
    for (Catalogue.Failure failure : failures) {
      if (failure.path().equals(recording.path())) {
        putFailure(recording.id(), failure);
      }
    }
  }

  /** Replaces the document that describes a recording, and keeps its utterances. */
  public void updateMetadata(Recording recording) throws IOException {
    store.replace(
        DocumentKind.RECORDING.term(recording.id()), List.of(CatalogueDocuments.of(recording)));
  }

  public void putCaptions(String recordingId, Captions captions) throws IOException {
    store.replace(
        DocumentKind.CAPTIONS.term(recordingId),
        List.of(CatalogueDocuments.of(captions, recordingId)));
  }

  /** Notes why a file could not be read. An earlier version of it stays searchable. */
  public void putFailure(String recordingId, Catalogue.Failure failure) throws IOException {
    store.replace(
        DocumentKind.FAILURE.term(recordingId),
        List.of(CatalogueDocuments.of(failure, recordingId)));
  }

  public void remove(Recording recording) throws IOException {
    store.delete(new Term(DocumentKind.RECORDING_ID, recording.id()));
  }

  public void remove(Catalogue.Failure failure) throws IOException {
    store.delete(CatalogueDocuments.term(failure));
  }

  public synchronized void commit() throws IOException {
    store.commit();
    uncommitted.forEach(Runnable::run);
    uncommitted.clear();
    lastCommitNanos = System.nanoTime();
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
