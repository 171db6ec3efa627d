package org.earmark.indexer.transcription;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Transcribed;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.StoreReader;
import org.earmark.spotter.FrameSpan;

/**
 * Gives an index's utterances their second pass. It holds the write lock only while it commits, so
 * new recordings can be indexed meanwhile. Thread-safe.
 */
public final class Transcriber implements Closeable {
  private static final long POLL_MILLIS = 20;

  /**
   * What a run did.
   *
   * @param seconds of recordings
   * @param paused whether it stopped early, to let a first pass have the cores
   */
  public record Summary(double seconds, int failed, boolean paused) {}

  /**
   * A hit's span on one channel of a recording.
   *
   * @param likely false for a hit that is almost certainly wrong, which gets less time
   */
  public record Span(Recording recording, int channel, FrameSpan frames, boolean likely) {
    public Span(Recording recording, int channel, FrameSpan frames) {
      this(recording, channel, frames, true);
    }
  }

  private final IndexAccess index;
  private final Engine engine;
  private final LanguageChoice choice;
  private final StoreReader reader;
  private final Queue<TranscriptionRun.Urgent> urgent = new ConcurrentLinkedQueue<>();

  /** Held by the one thread that runs the engine. */
  private final ReentrantLock running = new ReentrantLock();

  /** Takes ownership of the engine. It goes by the language that the index remembers, if any. */
  public Transcriber(IndexAccess index, Engine engine) throws IOException {
    this(index, engine, Optional.empty());
  }

  /**
   * The same, for a language that was asked for. Speech that was transcribed otherwise is done
   * again.
   *
   * @param language Whisper's code, or an empty one to detect the language
   */
  public Transcriber(IndexAccess index, Engine engine, Optional<String> language)
      throws IOException {
    choice =
        new LanguageChoice(
            language.isPresent() ? language.get() : RecogniserSetting.language(index),
            language.isPresent());
    this.index = index;
    this.engine = engine;
    reader = index.readers().open();
  }

  /**
   * Transcribes what lacks the second pass in the chosen recordings, and carries on inside one that
   * was begun.
   *
   * @param replace whether to do again what another recogniser did
   */
  public Summary transcribe(
      Predicate<Recording> chosen, boolean replace, TranscriptionListener listener)
      throws IOException {
    return transcribe(chosen, replace, listener, () -> false);
  }

  /** The same, but it takes no further work once {@code stop} is true, and stores what is done. */
  public Summary transcribe(
      Predicate<Recording> chosen,
      boolean replace,
      TranscriptionListener listener,
      BooleanSupplier stop)
      throws IOException {
    List<Recording> waiting =
        reader.recordings().stream()
            .filter(
                recording ->
                    index.ownIds().test(recording.id())
                        && chosen.test(recording)
                        && shareLeft(recording, replace) > 0)
            .toList();
    double seconds =
        waiting.stream()
            .mapToDouble(recording -> recording.seconds() * shareLeft(recording, replace))
            .sum();
    var backlog =
        new Backlog(
            waiting,
            seconds,
            (recording, stored) ->
                !stored.recognised().isWhole()
                    || choice.isOutdated(recording, stored.recognised())
                    || (replace && !stored.recognised().source().equals(engine.label())),
            choice,
            () -> stop.getAsBoolean() || index.writer().isFirstPassRunning(),
            listener);
    if (!waiting.isEmpty()) {
      listener.progress(0, seconds);
      running.lock();
      try {
        run(backlog, listener);
      } finally {
        running.unlock();
      }
    }
    Summary summary = backlog.summary();
    if (summary.seconds() > 0 && !summary.paused()) {
      reclaimSpace();
    }
    return summary;
  }

  /**
   * Transcribes the speech at some spans ahead of all other work, and returns once it is
   * searchable. If their utterances are long in all, it takes only {@link Excerpts excerpts}.
   *
   * @return for each recording that could not be read, its name and the cause
   */
  public Map<String, String> transcribeNow(List<Span> spans) throws IOException {
    Map<String, String> failures = new TreeMap<>();
    List<TranscriptionRun.Urgent> own =
        HitCheck.plan(
                spans,
                reader,
                choice,
                (recording, e) -> failures.put(recording.name(), Causes.of(e)))
            .stream()
            .map(work -> new TranscriptionRun.Urgent(work, new CompletableFuture<>()))
            .toList();
    urgent.addAll(own);
    try {
      for (TranscriptionRun.Urgent waiting : own) {
        String cause = await(waiting.stored());
        if (!cause.isEmpty()) {
          failures.put(waiting.work().recording().name(), cause);
        }
      }
    } finally {
      own.forEach(mine -> urgent.removeIf(queued -> queued.stored() == mine.stored()));
    }
    return failures;
  }

  /** Loads the engine's networks now, unless all speech has its second pass. */
  public void prepare() throws IOException {
    if (reader.recordings().stream().anyMatch(recording -> recording.transcribed().share() < 1)) {
      engine.prepare();
    }
  }

  /** Waits for a run on another thread, which the caller has interrupted, to store its work. */
  @Override
  public void close() throws IOException {
    running.lock();
    try {
      IOUtils.close(engine, reader);
    } finally {
      running.unlock();
    }
  }

  /** A run that is under way takes urgent work. Without one, this thread does it. */
  private String await(CompletableFuture<String> stored) throws IOException {
    try {
      while (!stored.isDone()) {
        if (running.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          var quiet = new TranscriptionListener() {};
          try {
            run(
                new Backlog(
                    List.of(), 0, (recording, utterance) -> true, choice, () -> false, quiet),
                quiet);
          } finally {
            running.unlock();
          }
        }
      }
      return stored.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the second pass was interrupted");
    } catch (ExecutionException e) {
      throw new IOException("the second pass stopped: " + Causes.ofRoot(e), e);
    }
  }

  private void run(Backlog backlog, TranscriptionListener listener) throws IOException {
    new TranscriptionRun(new Checkpoint(index, engine, choice), reader, urgent, backlog, listener)
        .runOn(engine);
  }

  private double shareLeft(Recording recording, boolean replace) {
    Transcribed state = recording.transcribed();
    return (replace && !state.recogniser().equals(engine.label())) || choice.isOutdated(recording)
        ? 1
        : 1 - state.share();
  }

  private void reclaimSpace() throws IOException {
    try {
      index
          .writer()
          .run(
              writer -> {
                writer.reclaimSpace();
                return true;
              });
    } catch (IOException e) {
      // If another process has the lock, all is stored, and its merges free the room in time.
      if (!(e.getCause() instanceof LockObtainFailedException)) {
        throw e;
      }
    }
  }
}
