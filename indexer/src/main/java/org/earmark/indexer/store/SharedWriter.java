package org.earmark.indexer.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Store;
import org.earmark.indexer.annotation.Annotations;
import org.jspecify.annotations.Nullable;

/**
 * The one writer that all of a process's jobs on an index share. It is opened by the first job that
 * needs it and closed after the last, so another process can write in between. Thread-safe.
 */
public final class SharedWriter {
  /** About the most work that a crash can undo. A commit for every short file would be slow. */
  private static final Duration COMMIT_EVERY = Duration.ofSeconds(10);

  /** Work with the writer. It commits what it wants kept. */
  public interface Job<T> {
    T run(RecordingWriter writer) throws IOException;
  }

  private final Store.Opener store;
  private final String name;
  private final Annotations annotations;

  /** First passes take turns in the order of their arrival, since each chooses ids and names. */
  private final ReentrantLock firstPass = new ReentrantLock(/* fair= */ true);

  private @Nullable RecordingWriter writer;
  private int users;
  private final AtomicLong firstPasses = new AtomicLong();

  /** Messages call the store by the name. */
  public SharedWriter(Store.Opener store, String name) {
    this(store, name, Annotations.NONE);
  }

  /** The same for a store that has annotations. */
  public SharedWriter(Store.Opener store, String name, Annotations annotations) {
    this.annotations = annotations;
    this.store = store;
    this.name = name;
  }

  public Annotations annotations() {
    return annotations;
  }

  /** Runs a job that adds or removes recordings, after those that came before it. */
  public <T> T runFirstPass(Job<T> job) throws IOException {
    try {
      firstPass.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("indexing was interrupted");
    }
    try {
      return run(job);
    } finally {
      firstPasses.incrementAndGet();
      firstPass.unlock();
    }
  }

  /** Whether such a job is running, so that the second pass should leave it the cores. */
  public boolean isFirstPassRunning() {
    return firstPass.isLocked();
  }

  /** How many such jobs have ended. When this changes, there may be new speech to transcribe. */
  public long firstPassCount() {
    return firstPasses.get();
  }

  /** Runs a short job at once, beside any other. */
  public <T> T run(Job<T> job) throws IOException {
    RecordingWriter open = acquire();
    try (Closeable unused = this::release) {
      return job.run(open);
    }
  }

  private synchronized RecordingWriter acquire() throws IOException {
    if (writer == null) {
      writer = new RecordingWriter(store.open(), name, annotations, COMMIT_EVERY);
    }
    users++;
    return writer;
  }

  private synchronized void release() throws IOException {
    if (--users == 0) {
      RecordingWriter last = writer;
      writer = null;
      IOUtils.close(last);
    }
  }
}
