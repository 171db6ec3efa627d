package org.earmark.indexer.transcription;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.lucene.store.LockObtainFailedException;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.acoustics.recogniser.Transcription;
import org.earmark.indexer.Causes;
import org.earmark.indexer.store.StoreReader;

/** Feeds the engine, urgent work first, and stores what it gives. One thread calls it. */
final class TranscriptionRun implements SecondPass.Source, SecondPass.Sink {
  private static final long RETRY_MILLIS = 2000;

  /** Work that a search waits for. It ends with the cause of its failure, or with an empty text. */
  record Urgent(Work work, CompletableFuture<String> stored) {}

  private final Checkpoint checkpoint;
  private final StoreReader reader;
  private final Queue<Urgent> urgent;
  private final Backlog backlog;
  private final TranscriptionListener listener;

  private final IdentityHashMap<SecondPass.Request, Work> active = new IdentityHashMap<>();
  private final IdentityHashMap<Work, Urgent> activeUrgent = new IdentityHashMap<>();
  private final List<Urgent> finishedUrgent = new ArrayList<>();

  TranscriptionRun(
      Checkpoint checkpoint,
      StoreReader reader,
      Queue<Urgent> urgent,
      Backlog backlog,
      TranscriptionListener listener) {
    this.checkpoint = checkpoint;
    this.reader = reader;
    this.urgent = urgent;
    this.backlog = backlog;
    this.listener = listener;
  }

  void runOn(Engine engine) throws IOException {
    try {
      engine.run(this, this);
      commit();
    } catch (IOException | RuntimeException e) {
      saveFinishedWork(e);
      Stream.concat(activeUrgent.values().stream(), finishedUrgent.stream())
          .forEach(waiting -> waiting.stored().completeExceptionally(e));
      throw e;
    }
  }

  @Override
  public Optional<SecondPass.Request> next() throws IOException {
    Urgent first = urgent.poll();
    if (first != null) {
      activeUrgent.put(first.work(), first);
    }
    return (first == null ? backlog.next(reader, checkpoint) : Optional.of(first.work()))
        .map(
            work -> {
              var request =
                  new SecondPass.Request(
                      work.recording().path(),
                      work.utterances(),
                      !work.excerpt(),
                      work.languages());
              active.put(request, work);
              return request;
            });
  }

  @Override
  public void done(SecondPass.Request request, List<Transcription> results) throws IOException {
    Work work = Objects.requireNonNull(active.remove(request));
    if (work.excerpt()) {
      checkpoint.addExcerpts(work.recording(), results);
    } else {
      checkpoint.add(work.recording(), results);
    }
    Urgent waiting = activeUrgent.remove(work);
    if (waiting == null) {
      backlog.done(work);
    } else {
      finishedUrgent.add(waiting);
    }
    commitIfDue();
  }

  @Override
  public void failed(SecondPass.Request request, IOException cause) throws IOException {
    Work work = Objects.requireNonNull(active.remove(request));
    Urgent waiting = activeUrgent.remove(work);
    if (waiting == null) {
      backlog.failed(work, cause);
    } else {
      waiting.stored().complete(Causes.of(cause));
    }
    commitIfDue();
  }

  /** After a failure or an interrupt, which must not cost the results that are there. */
  private void saveFinishedWork(Exception failure) {
    // Lucene cannot write on a thread whose interrupt flag is set.
    boolean interrupted = Thread.interrupted();
    try {
      checkpoint.commit(reader, backlog::wants).forEach(listener::done);
    } catch (IOException | RuntimeException e) {
      failure.addSuppressed(new IOException("the finished work could not be stored: " + e));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void commitIfDue() throws IOException {
    if (checkpoint.isDue()
        || (!finishedUrgent.isEmpty() && activeUrgent.isEmpty() && urgent.isEmpty())) {
      commit();
    }
  }

  /** While another process writes, a backlog waits for it, and a search does not. */
  private void commit() throws IOException {
    for (int attempt = 0; ; attempt++) {
      try {
        checkpoint.commit(reader, backlog::wants).forEach(listener::done);
        finishedUrgent.forEach(waiting -> waiting.stored().complete(""));
        finishedUrgent.clear();
        return;
      } catch (IOException e) {
        if (!(e.getCause() instanceof LockObtainFailedException) || backlog.isEmpty()) {
          throw e;
        }
        finishedUrgent.forEach(waiting -> waiting.stored().completeExceptionally(e));
        if (attempt == 0) {
          listener.waiting("another Earmark is writing to the index");
        }
        pause();
      }
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(RETRY_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the second pass was interrupted");
    }
  }
}
