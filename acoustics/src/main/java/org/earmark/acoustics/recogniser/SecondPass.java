package org.earmark.acoustics.recogniser;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.whisper.Batch;
import org.earmark.acoustics.recogniser.whisper.Whisper;

/**
 * Transcribes utterances that the first pass found, and gives them a phoneme head's confidences.
 *
 * <p>Speech from all requests is packed into 30-second windows. The encoder runs once on each, and
 * feeds the head and the decoder, whose first step finds the languages. A window that holds several
 * is sorted by language and packed again. The text is then aligned with the confidences, which
 * times the words and shows what the decoder skipped or invented. Such passages are decoded again.
 */
public final class SecondPass implements Closeable {
  /**
   * Speech to transcribe. Its samples are held in memory, so it should be a few minutes at most.
   *
   * @param utterances of the first pass, with all columns, sorted by channel and time
   * @param retries whether a passage whose text does not fit is decoded again, which takes another
   *     window. Otherwise it is only marked as doubtful
   * @param languages what is known of the recording's
   */
  public record Request(
      Path recording, List<Utterance> utterances, boolean retries, LanguagePrior languages) {
    private static final Comparator<Utterance> ORDER =
        Comparator.comparingInt(Utterance::channel).thenComparingInt(Utterance::startFrame);

    public Request(Path recording, List<Utterance> utterances) {
      this(recording, utterances, true);
    }

    public Request(Path recording, List<Utterance> utterances, boolean retries) {
      this(recording, utterances, retries, LanguagePrior.NONE);
    }

    public Request {
      utterances = List.copyOf(utterances);
      for (int n = 1; n < utterances.size(); n++) {
        if (ORDER.compare(utterances.get(n - 1), utterances.get(n)) > 0) {
          throw new IllegalArgumentException(
              "utterance " + n + " of " + recording + " is out of order by channel and time");
        }
      }
    }
  }

  /**
   * Gives requests. Once it has given none, that run does not ask again. It should not wait for
   * work, since earlier requests cannot end while it does.
   */
  public interface Source {
    Optional<Request> next() throws IOException;
  }

  /** Is called once for each request. They may end in another order than they began in. */
  public interface Sink {
    /** Takes a result for each of the request's utterances, in order. */
    void done(Request request, List<Transcription> results) throws IOException;

    /** The recording could not be read, or the recogniser lacks the language that it was given. */
    void failed(Request request, IOException cause) throws IOException;
  }

  /** Each worker needs memory of its own, so further threads help inside the operators. */
  private static final int MAX_WORKERS = 4;

  /** Beyond this, sharing the reading of the decoder's weights gains little. */
  private static final int MAX_BATCH_SIZE = 8;

  /** For the key-value caches of all workers. */
  private static final long MAX_CACHE_BYTES = 750L << 20;

  private final Optional<PhonemeHead> head;
  private final Whisper whisper;
  private final List<String> languages;
  private final List<Worker> workers = new ArrayList<>();
  private boolean closed;

  /** Loads the recogniser's networks. */
  public SecondPass(Recogniser recogniser, int threads) throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("the second pass needs a thread, and got " + threads);
    }
    int count = Math.min(threads, MAX_WORKERS);
    languages = recogniser.languages();
    head =
        recogniser.head().isPresent()
            ? Optional.of(new PhonemeHead(recogniser.head().get()))
            : Optional.empty();
    try {
      List<Integer> layers = head.map(PhonemeHead::layers).orElse(List.of());
      whisper = new Whisper(recogniser.checkpoint(), layers, threads - count);
    } catch (IOException | RuntimeException e) {
      closeHead();
      if (e instanceof ClosedByInterruptException) {
        throw interrupted();
      }
      throw e;
    }
    // The caches are direct buffers, whose limit is by default that of the heap.
    long cacheBytes = Math.min(MAX_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 3);
    long fitting = cacheBytes / count / Batch.bytesPerWindow(whisper);
    for (int n = 0; n < count; n++) {
      workers.add(new Worker(whisper, head, (int) Math.max(1, Math.min(fitting, MAX_BATCH_SIZE))));
    }
  }

  /**
   * Takes requests whenever there is room, and returns when the source has no more and all are
   * done. The source and the sink are called on this thread alone. If this throws, the requests in
   * progress are dropped, and it can be called again.
   *
   * @throws InterruptedIOException if the thread is interrupted, whose flag then stays set
   */
  public synchronized void run(Source source, Sink sink) throws IOException {
    if (closed) {
      throw new IllegalStateException("the second pass is closed");
    }
    var scheduler = new Scheduler(source, sink, workers.size(), head.isPresent(), languages);
    List<Thread> threads = new ArrayList<>();
    try {
      for (Worker worker : workers) {
        var thread = new Thread(scheduler.task(worker), "second-pass-" + threads.size());
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      scheduler.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } finally {
      stop(threads);
    }
  }

  /** Waits for a run on another thread to end. */
  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try (whisper) {
        closeHead();
      }
    }
  }

  /** No worker may outlast the run, since the native networks can be closed after it. */
  private void stop(List<Thread> threads) throws IOException {
    boolean interrupted = false;
    threads.forEach(Thread::interrupt);
    whisper.setCancelled(true);
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    whisper.setCancelled(false);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void closeHead() throws IOException {
    if (head.isPresent()) {
      head.get().close();
    }
  }

  private static InterruptedIOException interrupted() {
    return new InterruptedIOException("the second pass was interrupted");
  }
}
