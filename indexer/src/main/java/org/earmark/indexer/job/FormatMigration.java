package org.earmark.indexer.job;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.search.TaskExecutor;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CueAligner;

/**
 * Brings an index from an earlier format to the current one, without reading audio. It makes every
 * recording's documents anew from what is stored, which adds the terms and points that derive from
 * that. In format 1 it first aligns the stored captions with the stored confidences.
 */
public final class FormatMigration {
  /** The first format in which captions are aligned. */
  private static final int ALIGNED_CAPTIONS = 2;

  private static final int NOTICEABLE_HOURS = 10;

  /** Jobs that share a writer wait for each other here, so that none commits half a migration. */
  private static final Map<RecordingWriter, Object> LOCKS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private FormatMigration() {}

  /**
   * Does nothing for a new index or a current one. It commits once, at the end, so a local index
   * whose migration is cut off is unchanged. The header changes last, so a Solr collection's
   * migration then runs again.
   */
  public static void run(RecordingWriter writer, StoreReader.Opener readers) throws IOException {
    synchronized (LOCKS.computeIfAbsent(writer, unused -> new Object())) {
      if (!writer.isOutdated()) {
        return;
      }
      int format = writer.header().orElseThrow().format();
      List<Recording> recordings = writer.recordings();
      if (readers instanceof StoreReader.WriteOnly
          && recordings.stream().noneMatch(r -> hasUnalignedCaptions(r, format))) {
        // Its utterances cannot be rewritten, so it stays in a format that is searched as it is.
        writer.updateHeader(header -> header.inFormat(ALIGNED_CAPTIONS));
        return;
      }
      try (StoreReader reader = readers.open()) {
        rewrite(recordings, writer, reader, format);
      }
      writer.updateHeader(IndexHeader::inCurrentFormat);
      writer.commit();
    }
  }

  /** What to tell the user before {@link #run}, if it will take long enough to be noticed. */
  public static Optional<String> notice(RecordingWriter writer) {
    long hours =
        writer.isOutdated()
            ? Math.round(writer.recordings().stream().mapToDouble(Recording::seconds).sum() / 3600)
            : 0;
    return hours < NOTICEABLE_HOURS
        ? Optional.empty()
        : Optional.of(
            "its "
                + hours
                + " hours are first migrated to index format "
                + IndexHeader.CURRENT_FORMAT
                + ". This happens once, reads no audio, and needs room for a second copy of the index");
  }

  /** Returns what the current format stores for contents of another. */
  static RecordingWriter.Contents migrate(RecordingWriter.Contents old, int format) {
    return hasUnalignedCaptions(old.recording(), format)
        ? new RecordingWriter.Contents(
            old.recording(),
            CueAligner.attach(old.utterances(), old.captions(), UtteranceText.CAPTIONS),
            old.captions())
        : old;
  }

  private static boolean hasUnalignedCaptions(Recording recording, int format) {
    return format < ALIGNED_CAPTIONS && !recording.captionStamp().isEmpty();
  }

  /** Works on all cores, because extracting the postings takes most of the time. */
  private static void rewrite(
      List<Recording> recordings, RecordingWriter writer, StoreReader reader, int format)
      throws IOException {
    Queue<Recording> left = new ConcurrentLinkedQueue<>(recordings);
    Thread caller = Thread.currentThread();
    Callable<Boolean> work =
        () -> {
          try {
            for (Recording next = left.poll(); next != null; next = left.poll()) {
              if (caller.isInterrupted()) {
                throw new InterruptedIOException("the migration was interrupted");
              }
              writer.rewrite(next, reader, old -> migrate(old, format));
            }
            return true;
          } finally {
            // After a failure, the other threads stop too.
            left.clear();
          }
        };
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService threads = Executors.newFixedThreadPool(cores);
    try {
      new TaskExecutor(threads).invokeAll(Collections.nCopies(cores, work));
    } finally {
      threads.shutdown();
    }
  }
}
