package org.earmark.indexer.queue;

import java.time.Duration;
import java.util.OptionalDouble;
import org.earmark.indexer.Recording;
import org.earmark.indexer.transcription.TranscriptionListener;

/**
 * Follows the second pass for those who ask how it goes, and passes on what it hears. Thread-safe.
 */
public final class SecondPassStatus implements TranscriptionListener {
  /**
   * The first results come late, since the recogniser must load, so they say little of the speed.
   */
  private static final Duration MIN_TIME_FOR_ESTIMATE = Duration.ofSeconds(3);

  /**
   * The state at one moment.
   *
   * @param enabled whether new recordings get the second pass
   * @param running whether there is work that is under way or waiting
   * @param secondsLeft of the clock, once the speed is known
   * @param problem the last failure, or empty
   */
  public record Report(
      boolean enabled, boolean running, OptionalDouble secondsLeft, String problem) {}

  private final TranscriptionListener listener;
  private boolean running;
  private long beganNanos;
  private long progressNanos;
  private double done;
  private double total;
  private String problem = "";

  SecondPassStatus(TranscriptionListener listener) {
    this.listener = listener;
  }

  synchronized Report report(boolean enabled, boolean paused) {
    double elapsed = (progressNanos - beganNanos) / 1e9;
    boolean known =
        running && !paused && done > 0 && elapsed >= (double) MIN_TIME_FOR_ESTIMATE.toSeconds();
    double sinceProgress = (System.nanoTime() - progressNanos) / 1e9;
    return new Report(
        enabled,
        running && !paused,
        known
            ? OptionalDouble.of(Math.max((total - done) * elapsed / done - sinceProgress, 0))
            : OptionalDouble.empty(),
        problem);
  }

  synchronized void starting() {
    running = true;
    done = 0;
    problem = "";
  }

  synchronized void ended(boolean paused) {
    running = paused;
    done = 0;
  }

  synchronized void stopped(String cause) {
    running = false;
    problem = cause;
    listener.waiting(cause);
  }

  @Override
  public synchronized void progress(double doneSeconds, double totalSeconds) {
    progressNanos = System.nanoTime();
    beganNanos = doneSeconds == 0 ? progressNanos : beganNanos;
    done = doneSeconds;
    total = totalSeconds;
    listener.progress(doneSeconds, totalSeconds);
  }

  @Override
  public void done(Recording recording) {
    listener.done(recording);
  }

  @Override
  public synchronized void failure(Recording recording, String cause) {
    problem = recording.name() + ": " + cause;
    listener.failure(recording, cause);
  }

  @Override
  public void waiting(String cause) {
    listener.waiting(cause);
  }

  @Override
  public void warning(Recording recording, String text) {
    listener.warning(recording, text);
  }
}
