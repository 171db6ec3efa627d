package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;

/** Holds an index's write lock and puts whole recordings into it. Many threads may call it. */
final class RecordingWriter implements Closeable {
  /** The most work that a crash can undo. A commit for every short file would be slow. */
  private static final Duration COMMIT_EVERY = Duration.ofSeconds(10);

  private static final Pattern OWN_FILE =
      Pattern.compile(
          "write\\.lock|(pending_)?segments_[a-z0-9]+"
              + "|_.*\\.(cfe|cfs|doc|dvd|dvm|fdm|fdt|fdx|fnm|liv|pos|psm|si|tim|tip|tmd|tmp)");

  private final Directory directory;
  private final IndexWriter writer;
  private final List<Recording> existing = new ArrayList<>();
  private final AtomicLong lastCommitNanos = new AtomicLong(System.nanoTime());

  private RecordingWriter(Directory directory, IndexWriter writer) {
    this.directory = directory;
    this.writer = writer;
  }

  /** Creates the index if need be. With {@code keepWeights}, one that exists keeps its spotter. */
  static RecordingWriter open(Path folder, Model model, boolean keepWeights) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is a file, and an index needs a folder");
    }
    Directory directory = FSDirectory.open(folder);
    IndexWriter writer = null;
    try {
      // Opening a writer already tidies files away, so first make sure whose files these are.
      boolean isIndex = DirectoryReader.indexExists(directory);
      requireNoOtherFiles(directory, folder, isIndex);
      if (isIndex) {
        SpeechIndex.open(folder).close();
      }
      writer = lock(directory, folder);
      var opened = new RecordingWriter(directory, writer);
      opened.begin(folder, new IndexHeader(model.networkId(), model.spotter()), keepWeights);
      return opened;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      throw e;
    }
  }

  /** Lucene deletes every file that it takes for a leftover of its own, such as {@code _a.wav}. */
  private static void requireNoOtherFiles(Directory directory, Path folder, boolean isIndex)
      throws IOException {
    for (String name : directory.listAll()) {
      boolean atRisk =
          IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches() || name.startsWith("segments");
      if (!name.startsWith(".") && (atRisk || !isIndex) && !OWN_FILE.matcher(name).matches()) {
        throw new IOException(
            folder
                + " holds other files, such as "
                + name
                + ". An index needs a folder of its own");
      }
    }
  }

  private static IndexWriter lock(Directory directory, Path folder) throws IOException {
    try {
      return new IndexWriter(
          directory, new IndexWriterConfig().setRAMBufferSizeMB(64).setCommitOnClose(false));
    } catch (LockObtainFailedException e) {
      throw new IOException("another Earmark is writing to " + folder + ". Wait until it ends", e);
    }
  }

  private void begin(Path folder, IndexHeader wanted, boolean keepWeights) throws IOException {
    IndexHeader header = wanted;
    if (DirectoryReader.indexExists(directory)) {
      try (var index = SpeechIndex.open(folder);
          Snapshot snapshot = index.snapshot()) {
        String network = snapshot.header().networkId();
        if (!network.equals(wanted.networkId())) {
          throw new IOException(
              folder
                  + " was made with network "
                  + network
                  + ", and this one is "
                  + wanted.networkId()
                  + ". It can still be searched. To add to it, give --model with its network;"
                  + " or index into a new folder");
        }
        header = keepWeights ? snapshot.header() : wanted;
        existing.addAll(snapshot.catalogue().recordings());
      }
    }
    writer.setLiveCommitData(header.toCommitData().entrySet());
    writer.commit();
  }

  /** The recordings that the index held when it was opened. */
  List<Recording> existing() {
    return existing;
  }

  /** Adds a recording in place of any earlier version or failure of it, in one step. */
  void put(Recording recording, List<Utterance> utterances, Captions captions) throws IOException {
    String id = recording.id();
    List<Document> own = List.of(captions.toDocument(id), recording.toDocument());
    // One document at a time: trigrams take many times the room of their utterance.
    Iterable<Document> block =
        () ->
            Stream.concat(utterances.stream().map(u -> Utterances.toDocument(id, u)), own.stream())
                .iterator();
    writer.updateDocuments(new Term(Recording.ID, id), block);
    commitIfDue();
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

  private void commitIfDue() throws IOException {
    long last = lastCommitNanos.get();
    long now = System.nanoTime();
    if (now - last > COMMIT_EVERY.toNanos() && lastCommitNanos.compareAndSet(last, now)) {
      commit();
    }
  }

  void commit() throws IOException {
    writer.commit();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, directory);
  }
}
