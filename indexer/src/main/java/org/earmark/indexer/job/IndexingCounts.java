package org.earmark.indexer.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;

/** Counts the outcome of each file in one run, and notifies the listener. Thread-safe. */
public final class IndexingCounts {
  private final IndexListener listener;
  private long totalBytes;
  private long doneBytes;
  private int indexed;
  private double seconds;
  private int unchanged;
  private int skipped;
  private int failed;
  private int pruned;

  public IndexingCounts(IndexListener listener) {
    this.listener = listener;
  }

  synchronized void expect(long bytes) {
    totalBytes += bytes;
  }

  /** Returns a progress callback for one file, which takes the fraction that is done. */
  DoubleConsumer progressOf(long bytes) {
    return new DoubleConsumer() {
      private long counted;

      @Override
      public void accept(double share) {
        long now = Math.max(counted, (long) (share * bytes));
        advance(now - counted);
        counted = now;
      }
    };
  }

  private synchronized void advance(long bytes) {
    doneBytes += bytes;
    listener.progress(doneBytes, totalBytes);
  }

  synchronized void done(Path file, double recordingSeconds) {
    listener.done(file);
    indexed++;
    seconds += recordingSeconds;
  }

  public synchronized void warn(Path file, String warning) {
    listener.warning(file, warning);
  }

  synchronized void unchanged() {
    unchanged++;
  }

  synchronized void pruned() {
    pruned++;
  }

  synchronized void skipped() {
    skipped++;
  }

  public synchronized void failed(Path file, IOException cause) {
    failed++;
    listener.failure(file, Causes.of(cause));
  }

  public synchronized Indexer.Summary summary() {
    return new Indexer.Summary(indexed, seconds, unchanged, skipped, failed, pruned);
  }
}
