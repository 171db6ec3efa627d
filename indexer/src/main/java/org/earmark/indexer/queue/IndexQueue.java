package org.earmark.indexer.queue;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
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

  /** A first pass. It reports to the listener. */
  public interface FirstPass {
    void run(IndexListener listener) throws IOException;
  }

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
  private final SecondPassStatus status;
  private final ExecutorService firstPasses = Executors.newSingleThreadExecutor();
  private final Thread secondPass = new Thread(this::transcribeForever, "second-pass");
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile double share;
  private volatile String problem = "";

  /** The recogniser for the backlog, or empty while there is to be no second pass. */
  private volatile String recogniser = "";

  private volatile boolean replace;
  private final AtomicBoolean woken = new AtomicBoolean();
  private final Object loading = new Object();
  private volatile @Nullable Transcriber transcriber;

  /** The listener also hears of the second pass. */
  public IndexQueue(Indexer indexer, Engines engines, TranscriptionListener listener) {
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

  public void submit(FirstPass pass) {
    waiting.incrementAndGet();
    firstPasses.execute(() -> run(pass));
  }

  public Indexing indexing() {
    return new Indexing(waiting.get(), share, problem);
  }

  /** Whether a first pass is running or waiting, so that an answer may lack recordings. */
  public boolean isIndexing() {
    return waiting.get() > 0;
  }

  public SecondPassStatus.Report secondPass() {
    return status.report(!recogniser.isEmpty());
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
    status.starting();
    woken.set(true);
    if (secondPass.getState() == Thread.State.NEW) {
      secondPass.start();
    }
  }

  /** As {@link Transcriber#transcribeNow}. */
  public Map<String, String> transcribeNow(List<Transcriber.Span> spans) throws IOException {
    return transcriber().transcribeNow(spans);
  }

  /** Stops all work. What was committed stays, and the next run carries on from there. */
  @Override
  public void close() throws IOException {
    firstPasses.shutdownNow();
    secondPass.interrupt();
    IOUtils.close(transcriber);
  }

  private void run(FirstPass pass) {
    share = 0;
    try {
      pass.run(
          new IndexListener() {
            @Override
            public void progress(long doneBytes, long totalBytes) {
              share = doneBytes / (double) Math.max(totalBytes, 1);
            }
          });
      problem = "";
    } catch (IOException e) {
      problem = Causes.withFile(e);
    } finally {
      waiting.decrementAndGet();
    }
  }

  private void transcribeForever() {
    long passesSeen = -1;
    Instant retry = Instant.MAX;
    try {
      while (true) {
        long passes = index.writer().firstPassCount();
        boolean free = !isIndexing() && !index.writer().isFirstPassRunning();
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
      status.ended(transcriber().transcribe(recording -> true, replace, status).paused());
      return true;
    } catch (IOException | RuntimeException e) {
      if (!Thread.currentThread().isInterrupted()) {
        status.stopped(e instanceof IOException cause ? Causes.withFile(cause) : Causes.ofRoot(e));
      }
      return false;
    }
  }

  private Transcriber transcriber() throws IOException {
    synchronized (loading) {
      Transcriber loaded = transcriber;
      if (loaded == null) {
        loaded = new Transcriber(index, engines.open(chosenRecogniser()));
        transcriber = loaded;
      }
      return loaded;
    }
  }

  private String chosenRecogniser() throws IOException {
    return recogniser.isEmpty() ? RecogniserSetting.orDefault(index) : recogniser;
  }
}
