package org.earmark.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Store;
import org.earmark.indexer.Transcribed;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.indexer.text.CorrectedText;

/** Puts whole recordings into a store, and commits from time to time. Many threads may call it. */
public final class RecordingWriter implements Closeable {
  /** A recording with all that is stored for it. */
  public record Contents(
      Recording recording, List<StoredUtterance> utterances, Captions captions) {}

  private final Store store;
  private final Annotations annotations;
  private final Duration commitEvery;

  /** By id and by path. Both include what has not been committed. */
  private final Map<String, Recording> recordings = new ConcurrentHashMap<>();

  private final Map<Path, Catalogue.Failure> failures = new ConcurrentHashMap<>();
  private volatile Optional<IndexHeader> header;

  /** Changes to one recording take turns, under the lock that its id picks. */
  private final List<Object> locks = Stream.generate(Object::new).limit(256).toList();

  /** The callbacks to run after the next commit, and the recordings that it will hold. */
  private final List<Runnable> uncommitted = new ArrayList<>();

  private final Set<String> uncommittedIds = new HashSet<>();
  private long lastCommitNanos = System.nanoTime();

  /** Takes ownership of the store. {@code name} identifies it in error messages. */
  public RecordingWriter(Store store, String name, Duration commitEvery) throws IOException {
    this(store, name, Annotations.NONE, commitEvery);
  }

  /** The same, with the corrections to lay over each recording that is written. */
  RecordingWriter(Store store, String name, Annotations annotations, Duration commitEvery)
      throws IOException {
    this.store = store;
    this.annotations = annotations;
    this.commitEvery = commitEvery;
    try {
      Map<String, String> data = store.header();
      header = data.isEmpty() ? Optional.empty() : Optional.of(IndexHeader.of(data, name));
      List<Recording> stored = store.recordings();
      (isOutdated() ? CatalogueDocuments.withDateHints(stored) : stored)
          .forEach(recording -> recordings.put(recording.id(), recording));
      store.failures().forEach(failure -> failures.put(failure.path(), failure));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(store);
      throw e;
    }
  }

  /** Opens a writer on a local index, and takes ownership of the folder's {@code directory}. */
  public static RecordingWriter open(Directory directory, Path folder, Duration commitEvery)
      throws IOException {
    return new RecordingWriter(
        LuceneStore.open(directory, folder),
        folder.toString(),
        Annotations.in(folder),
        commitEvery);
  }

  /** Empty for a new index. */
  public Optional<IndexHeader> header() {
    return header;
  }

  /** Whether the index is of an earlier format. */
  public boolean isOutdated() {
    return header.filter(known -> known.format() < IndexHeader.CURRENT_FORMAT).isPresent();
  }

  /** In the order of their names. */
  public List<Recording> recordings() {
    return recordings.values().stream().sorted(Comparator.comparing(Recording::name)).toList();
  }

  /** In the order of their names. */
  public List<Catalogue.Failure> failures() {
    return failures.values().stream()
        .sorted(Comparator.comparing(Catalogue.Failure::name))
        .toList();
  }

  public synchronized void setHeader(IndexHeader next) throws IOException {
    store.setHeader(next.toCommitData());
    header = Optional.of(next);
  }

  /** Changes the header of an index that has one. */
  public synchronized void updateHeader(UnaryOperator<IndexHeader> change) throws IOException {
    IndexHeader next = change.apply(header.orElseThrow());
    if (!next.equals(header.orElseThrow())) {
      setHeader(next);
    }
  }

  /** Adds a recording, atomically replacing any earlier version or failure record of it. */
  public void put(Contents contents, Runnable whenCommitted) throws IOException {
    synchronized (lockOf(contents.recording().id())) {
      replace(corrected(contents));
      failures.remove(contents.recording().path());
    }
    synchronized (this) {
      uncommitted.add(whenCommitted);
      if (Duration.ofNanos(System.nanoTime() - lastCommitNanos).compareTo(commitEvery) >= 0) {
        commit();
      }
    }
  }

  /**
   * Reads a stored recording, changes it, and replaces it atomically. It does nothing if the
   * recording has gone, or if its file has been indexed again since {@code known} was read.
   */
  public void update(Recording known, StoreReader reader, UnaryOperator<Contents> change)
      throws IOException {
    update(known, reader, change, /* always= */ false);
  }

  /** The same as {@link #update}, but it makes the documents anew even if nothing has changed. */
  public void rewrite(Recording known, StoreReader reader, UnaryOperator<Contents> change)
      throws IOException {
    update(known, reader, change, /* always= */ true);
  }

  private void update(
      Recording known, StoreReader reader, UnaryOperator<Contents> change, boolean always)
      throws IOException {
    String id = known.id();
    synchronized (lockOf(id)) {
      Recording current = recordings.get(id);
      if (current == null || !current.source().stamp().equals(known.source().stamp())) {
        return;
      }
      commitIfItHolds(id);
      var old = new Contents(current, reader.utterances(id), reader.captions(id));
      Contents next = corrected(change.apply(old));
      if (!always
          && next.equals(old)
          && transcribed(old.utterances()).equals(current.transcribed())) {
        return;
      }
      Optional<ChangedUtterances> few =
          always ? Optional.empty() : ChangedUtterances.between(old, next);
      if (few.isPresent() && store instanceof LuceneStore lucene) {
        Recording recording = current.withTranscribed(transcribed(next.utterances()));
        few.get().write(recording, lucene);
        replaced(recording);
      } else {
        replace(next);
      }
      // The file itself was not read, so a record of its failure stays.
      Catalogue.Failure failure = failures.get(current.path());
      if (failure != null) {
        putFailure(id, failure);
      }
    }
  }

  /** Replaces a recording's name, path and metadata, and keeps its utterances. */
  public void updateMetadata(Recording recording) throws IOException {
    synchronized (lockOf(recording.id())) {
      Recording next =
          recording.withTranscribed(
              recordings.getOrDefault(recording.id(), recording).transcribed());
      store.replace(DocumentKind.RECORDING.term(next.id()), List.of(CatalogueDocuments.of(next)));
      recordings.put(next.id(), next);
    }
  }

  /** Notes why a file could not be read. An earlier version of it stays searchable. */
  public void putFailure(String recordingId, Catalogue.Failure failure) throws IOException {
    store.replace(
        DocumentKind.FAILURE.term(recordingId),
        List.of(CatalogueDocuments.of(failure, recordingId)));
    failures.put(failure.path(), failure);
  }

  public void remove(Recording recording) throws IOException {
    synchronized (lockOf(recording.id())) {
      store.delete(new Term(DocumentKind.RECORDING_ID, recording.id()));
      recordings.remove(recording.id());
    }
  }

  public void remove(Catalogue.Failure failure) throws IOException {
    store.delete(CatalogueDocuments.term(failure));
    failures.remove(failure.path());
  }

  public synchronized void commit() throws IOException {
    store.commit();
    uncommitted.forEach(Runnable::run);
    uncommitted.clear();
    uncommittedIds.clear();
    lastCommitNanos = System.nanoTime();
  }

  /** Frees the room that replaced utterances still take, and commits. Solr does that by itself. */
  public void reclaimSpace() throws IOException {
    if (store instanceof LuceneStore lucene) {
      lucene.reclaimSpace();
      commit();
    }
  }

  @Override
  public void close() throws IOException {
    store.close();
  }

  private Contents corrected(Contents contents) throws IOException {
    Recording recording = contents.recording();
    return new Contents(
        recording,
        CorrectedText.apply(
            recording, contents.utterances(), annotations.corrections(recording.id())),
        contents.captions());
  }

  private void replace(Contents contents) throws IOException {
    Recording recording = contents.recording().withTranscribed(transcribed(contents.utterances()));
    String id = recording.id();
    List<Document> catalogueDocuments =
        List.of(CatalogueDocuments.of(contents.captions(), id), CatalogueDocuments.of(recording));
    // Documents are built lazily, because trigrams take far more memory than their utterance.
    Iterable<Document> block =
        () ->
            Stream.concat(
                    contents.utterances().stream().map(u -> UtteranceDocuments.toDocument(id, u)),
                    catalogueDocuments.stream())
                .iterator();
    store.replace(new Term(DocumentKind.RECORDING_ID, id), block);
    replaced(recording);
  }

  private Transcribed transcribed(List<StoredUtterance> utterances) {
    return StoredUtterance.transcribed(utterances, header.map(IndexHeader::networkId).orElse(""));
  }

  private void replaced(Recording recording) {
    recordings.put(recording.id(), recording);
    synchronized (this) {
      uncommittedIds.add(recording.id());
    }
  }

  /** A reader sees only what is committed. */
  private synchronized void commitIfItHolds(String id) throws IOException {
    if (uncommittedIds.contains(id)) {
      commit();
    }
  }

  private Object lockOf(String id) {
    return locks.get(Math.floorMod(id.hashCode(), locks.size()));
  }
}
