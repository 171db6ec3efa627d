package org.earmark.indexer.queue;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.jspecify.annotations.Nullable;

/**
 * Runs first passes one at a time, in the order of their arrival unless a person changes it.
 * Thread-safe.
 */
public final class FirstPassQueue {
  /** A first pass. It reports to the listener. */
  public interface FirstPass {
    void run(IndexListener listener) throws IOException;

    /** Called in place of {@link #run} when a person takes it out of the queue. */
    default void cancel() throws IOException {}
  }

  /**
   * A pass that has not ended.
   *
   * @param share how much of it is done
   */
  public record Job(int id, String name, boolean running, double share) {}

  /**
   * The state at one moment.
   *
   * @param jobs the running one first
   * @param problem why the last one stopped, or empty
   */
  public record Report(List<Job> jobs, boolean paused, String problem) {}

  private record Entry(int id, String name, FirstPass pass) {}

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private @Nullable Entry running;
  private int lastId;
  private boolean paused;
  private String problem = "";
  private volatile double share;

  FirstPassQueue() {}

  public synchronized void submit(String name, FirstPass pass) {
    waiting.add(new Entry(++lastId, name, pass));
    startNext();
  }

  public synchronized Report report() {
    List<Job> jobs = new ArrayList<>();
    if (running != null) {
      jobs.add(new Job(running.id, running.name, true, share));
    }
    waiting.forEach(entry -> jobs.add(new Job(entry.id, entry.name, false, 0)));
    return new Report(jobs, paused, problem);
  }

  /** While it is paused, no further pass starts. One that is running goes on to its end. */
  public synchronized void setPaused(boolean pause) {
    paused = pause;
    startNext();
  }

  /** Makes a job the next to run. Returns false if it is not waiting. */
  public synchronized boolean moveFirst(int id) {
    Optional<Entry> entry = take(id);
    entry.ifPresent(waiting::addFirst);
    return entry.isPresent();
  }

  /** Returns false if the job is not waiting. */
  public synchronized boolean cancel(int id) throws IOException {
    Optional<Entry> entry = take(id);
    if (entry.isPresent()) {
      entry.get().pass.cancel();
    }
    return entry.isPresent();
  }

  synchronized boolean isRunning() {
    return running != null;
  }

  synchronized boolean isEmpty() {
    return running == null && waiting.isEmpty();
  }

  synchronized void stop() {
    thread.shutdownNow();
  }

  private Optional<Entry> take(int id) {
    Optional<Entry> entry = waiting.stream().filter(next -> next.id == id).findFirst();
    entry.ifPresent(waiting::remove);
    return entry;
  }

  private synchronized void startNext() {
    if (running == null && !paused && !waiting.isEmpty() && !thread.isShutdown()) {
      Entry next = waiting.remove();
      running = next;
      share = 0;
      thread.execute(() -> run(next.pass));
    }
  }

  private void run(FirstPass pass) {
    String cause = "indexing stopped unexpectedly. The server's log has the cause";
    try {
      pass.run(
          new IndexListener() {
            @Override
            public void progress(long doneBytes, long totalBytes) {
              share = doneBytes / (double) Math.max(totalBytes, 1);
            }
          });
      cause = "";
    } catch (IOException e) {
      cause = Causes.withFile(e);
    } finally {
      ended(cause);
    }
  }

  private synchronized void ended(String cause) {
    problem = cause;
    running = null;
    startNext();
  }
}
