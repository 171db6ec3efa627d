package org.earmark.indexer.queue;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.transcription.Engine;
import org.earmark.indexer.transcription.RecogniserSetting;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.indexer.transcription.WhisperEngine;
import org.jspecify.annotations.Nullable;

/**
 * The background work on one index. First passes run in the order of their arrival. The second pass
 * runs whenever there is none, and speech that a search waits for goes ahead of the rest of it.
 * Thread-safe.
 */
public final class IndexQueue implements Closeable {
  private static final long POLL_MILLIS = 200;

  /**
   * After a failure, such as a full disk or no network, the second pass is tried again this late.
   */
  private static final Duration RETRY_AFTER = Duration.ofMinutes(1);

  /** Loads the recogniser of a name or in a folder. */
  public interface Engines {
    Engine open(String recogniser) throws IOException;
  }

  /**
   * How the first passes go.
   *
   * @param share of the one that is running
   * @param problem why the last one stopped, or empty
   */
  public record Indexing(int waiting, double share, String problem) {}

  private final IndexAccess index;
  private final Engines engines;
  private final Optional<String> language;
  private final SecondPassStatus status;
  private final FirstPassQueue firstPasses = new FirstPassQueue();
  private final Thread secondPass = new Thread(this::transcribeForever, "second-pass");

  /** The recogniser for the backlog, or empty while there is to be no second pass. */
  private volatile String recogniser = "";

  private volatile boolean replace;
  private final AtomicBoolean woken = new AtomicBoolean();
  private volatile boolean paused;

  /** The ids of the recordings that a person wants transcribed next, in order. */
  private final Deque<String> preferred = new ConcurrentLinkedDeque<>();

  private final Object loading = new Object();
  private volatile @Nullable Transcriber transcriber;
  private volatile CompletableFuture<?> preparing = CompletableFuture.completedFuture(null);

  /** The listener also hears of the second pass. */
  public IndexQueue(Indexer indexer, Engines engines, TranscriptionListener listener) {
    this(indexer, engines, Optional.empty(), listener);
  }

  /** With a language that was asked for, as a {@link Transcriber} takes it. */
  public IndexQueue(
      Indexer indexer, Engines engines, Optional<String> language, TranscriptionListener listener) {
    this.language = language;
    index = indexer.access();
    this.engines = engines;
    status = new SecondPassStatus(listener);
    secondPass.setDaemon(true);
  }

  /** With Whisper on all cores, and no listener. */
  public static IndexQueue of(Indexer indexer) {
    return new IndexQueue(
        indexer,
        name ->
            new WhisperEngine(
                Recogniser.find(name, (done, total) -> {}),
                Runtime.getRuntime().availableProcessors()),
        new TranscriptionListener() {});
  }

  public void submit(FirstPassQueue.FirstPass pass) {
    firstPasses.submit("The files and folders of the command line", pass);
  }

  public FirstPassQueue firstPasses() {
    return firstPasses;
  }

  public Indexing indexing() {
    FirstPassQueue.Report report = firstPasses.report();
    return new Indexing(
        report.jobs().size(),
        report.jobs().isEmpty() ? 0 : report.jobs().get(0).share(),
        report.problem());
  }

  /** Whether a first pass is running or waiting, so that an answer may lack recordings. */
  public boolean isIndexing() {
    return !firstPasses.isEmpty();
  }

  public SecondPassStatus.Report secondPass() {
    return status.report(!recogniser.isEmpty(), paused);
  }

  /**
   * Starts it with the remembered recogniser, or else the default, and has the index remember that.
   */
  public void transcribeAll() throws IOException {
    String name = chosenRecogniser();
    RecogniserSetting.set(index, name);
    startTranscribing(name, replace);
  }

  /** Starts it for what lacks it now, and for whatever is indexed later. */
  public synchronized void startTranscribing(String name, boolean replaceOthers) {
    replace = replaceOthers;
    recogniser = name;
    wake();
  }

  /** Transcribes a recording before all others, also while the second pass is off for the rest. */
  public synchronized void transcribeFirst(String recordingId) {
    preferred.remove(recordingId);
    preferred.addFirst(recordingId);
    wake();
  }

  /** The ids that {@link #transcribeFirst} was given and that still wait, in their order. */
  public List<String> preferred() {
    return List.copyOf(preferred);
  }

  /**
   * A pause stores the work under way, and then starts no more. It does not hold up a search that
   * waits.
   */
  public void setTranscribingPaused(boolean pause) {
    paused = pause;
    woken.set(true);
  }

  public boolean isTranscribingPaused() {
    return paused;
  }

  /** As {@link Transcriber#transcribeNow}. */
  public Map<String, String> transcribeNow(List<Transcriber.Span> spans) throws IOException {
    return transcriber().transcribeNow(spans);
  }

  /** Starts to load the recogniser, for a search that is about to need it. */
  public void prepare() {
    preparing =
        CompletableFuture.runAsync(
            () -> {
              try {
                transcriber().prepare();
              } catch (IOException e) {
                // The search tries again if it needs the recogniser, and reports the cause.
              }
            },
            task -> new Thread(task, "recogniser-loader").start());
  }

  /** Stops all work. What was committed stays, and the next run carries on from there. */
  @Override
  public void close() throws IOException {
    firstPasses.stop();
    secondPass.interrupt();
    preparing.exceptionally(failure -> null).join();
    IOUtils.close(transcriber);
  }

  private synchronized void wake() {
    status.starting();
    woken.set(true);
    if (secondPass.getState() == Thread.State.NEW) {
      secondPass.start();
    }
  }

  private void transcribeForever() {
    long passesSeen = -1;
    Instant retry = Instant.MAX;
    try {
      while (true) {
        long passes = index.writer().firstPassCount();
        boolean free = !paused && !firstPasses.isRunning() && !index.writer().isFirstPassRunning();
        if (free
            && (woken.getAndSet(false) || passes != passesSeen || Instant.now().isAfter(retry))) {
          passesSeen = passes;
          retry = transcribeBacklog() ? Instant.MAX : Instant.now().plus(RETRY_AFTER);
        }
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether it went well. */
  private boolean transcribeBacklog() {
    try {
      status.starting();
      boolean stopped = false;
      for (String id; !stopped && (id = preferred.peekFirst()) != null; ) {
        String next = id;
        stopped = transcribe(recording -> recording.id().equals(next));
        if (!stopped) {
          preferred.remove(next);
        }
      }
      status.ended(stopped || (!recogniser.isEmpty() && transcribe(recording -> true)));
      return true;
    } catch (IOException | RuntimeException e) {
      if (!Thread.currentThread().isInterrupted()) {
        status.stopped(e instanceof IOException cause ? Causes.withFile(cause) : Causes.ofRoot(e));
      }
      return false;
    }
  }

  /**
   * Returns whether it stopped early: for a first pass, or because a person paused it or changed
   * the order.
   */
  private boolean transcribe(Predicate<Recording> chosen) throws IOException {
    return transcriber().transcribe(chosen, replace, status, woken::get).paused();
  }

  private Transcriber transcriber() throws IOException {
    synchronized (loading) {
      Transcriber loaded = transcriber;
      if (loaded == null) {
        loaded = new Transcriber(index, engines.open(chosenRecogniser()), language);
        transcriber = loaded;
      }
      return loaded;
    }
  }

  private String chosenRecogniser() throws IOException {
    return recogniser.isEmpty() ? RecogniserSetting.orDefault(index) : recogniser;
  }
}
