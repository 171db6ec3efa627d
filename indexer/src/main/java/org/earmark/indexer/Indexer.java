package org.earmark.indexer;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.NotAudioException;

/** Brings an index up to date with files and folders. It adds and updates, and never removes. */
public final class Indexer {
  /**
   * What became of the files.
   *
   * @param seconds the length of those that were indexed
   * @param skipped files that are not audio and did not claim to be
   */
  public record Summary(int indexed, double seconds, int unchanged, int skipped, int failed) {}

  private record Job(Inventory.Entry entry, String name) {}

  private final Path folder;
  private final Model model;
  private final boolean keepWeights;

  /** Uses the embedded network. An index that exists keeps the spotter weights that it has. */
  public Indexer(Path folder) throws IOException {
    this(folder, Model.embedded(), true);
  }

  /** Uses the model's network, and gives the index the model's spotter weights. */
  public Indexer(Path folder, Model model) {
    this(folder, model, false);
  }

  private Indexer(Path folder, Model model, boolean keepWeights) {
    this.folder = folder;
    this.model = model;
    this.keepWeights = keepWeights;
  }

  /**
   * Indexes what is new or changed.
   *
   * @throws IOException if the index cannot be written. A file that cannot be read only goes to the
   *     listener.
   */
  public Summary index(List<Path> paths, int threads, IndexListener listener) throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread, not " + threads);
    }
    var tally = new Tally(listener);
    try (var writer = RecordingWriter.open(folder, model, keepWeights)) {
      Queue<Job> jobs = plan(Inventory.of(paths, folder, tally::failed), writer.existing(), tally);
      if (!jobs.isEmpty()) {
        run(jobs, threads, writer, tally);
        writer.commit();
      }
    }
    return tally.summary();
  }

  private static Queue<Job> plan(
      List<Inventory.Entry> entries, List<Recording> existing, Tally tally) {
    Map<String, Recording> known = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (Recording recording : existing) {
      known.put(recording.id(), recording);
      names.add(recording.name());
    }
    Queue<Job> jobs = new ConcurrentLinkedQueue<>();
    for (Inventory.Entry entry : entries) {
      Recording old = known.get(Recording.idOf(entry.uri()));
      if (old != null && old.stamp().equals(entry.stamp())) {
        tally.unchanged();
      } else {
        String name = old != null ? old.name() : entry.freeName(names);
        names.add(name);
        jobs.add(new Job(entry, name));
        tally.expect(entry.stamp().bytes());
      }
    }
    return jobs;
  }

  /** Each thread takes files until none is left, and then helps with the chunks of the others. */
  private void run(Queue<Job> jobs, int threads, RecordingWriter writer, Tally tally)
      throws IOException {
    var pool =
        new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    // Closed in reverse: the native network must outlive every thread that may be inside it.
    try (var analyser = new Analyser(model, pool);
        Closeable unused = () -> stop(pool)) {
      List<Future<?>> workers = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        workers.add(pool.submit(() -> work(jobs, analyser, writer, tally)));
      }
      for (Future<?> worker : workers) {
        worker.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("indexing was interrupted");
    } catch (ExecutionException e) {
      throw new IOException("indexing into " + folder + " stopped: " + e.getCause(), e);
    }
  }

  private static Tally work(Queue<Job> jobs, Analyser analyser, RecordingWriter writer, Tally tally)
      throws IOException {
    try {
      for (Job job = jobs.poll();
          job != null && !Thread.currentThread().isInterrupted();
          job = jobs.poll()) {
        Inventory.Entry entry = job.entry();
        Optional<Analyser.Analysis> result = analyse(entry, analyser, tally);
        if (result.isPresent()) {
          Analyser.Analysis analysis = result.get();
          writer.put(
              new Recording(
                  job.name(), entry.uri(), entry.stamp(), analysis.seconds(), analysis.channels()),
              analysis.utterances());
          tally.indexed(entry.path(), analysis.seconds(), analysis.warnings());
        }
      }
      return tally;
    } finally {
      // If this thread failed, the others stop too.
      jobs.clear();
    }
  }

  private static Optional<Analyser.Analysis> analyse(
      Inventory.Entry entry, Analyser analyser, Tally tally) {
    DoubleConsumer progress = tally.progressOf(entry.stamp().bytes());
    try {
      return Optional.of(analyser.analyse(entry.path(), progress));
    } catch (IOException e) {
      if (e instanceof NotAudioException && !entry.promised()) {
        tally.skipped();
      } else {
        tally.failed(entry.path(), e);
      }
      return Optional.empty();
    } finally {
      progress.accept(1);
    }
  }

  private static void stop(ThreadPoolExecutor pool) {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
