package org.earmark.cli.output;

import java.io.PrintWriter;
import java.util.Locale;
import org.earmark.indexer.Recording;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;

/** Shows how the second pass goes. */
public final class TranscriptionDisplay implements TranscriptionListener, AutoCloseable {
  private final PrintWriter err;
  private final boolean verbose;
  private final ProgressDisplay display;
  private final long startNanos = System.nanoTime();

  public TranscriptionDisplay(PrintWriter err, boolean verbose) {
    this.err = err;
    this.verbose = verbose;
    display = new ProgressDisplay("Transcribing", err, verbose);
  }

  @Override
  public void progress(double doneSeconds, double totalSeconds) {
    if (doneSeconds == 0) {
      display.close();
    }
    display.progressInSeconds(Math.round(doneSeconds), Math.round(totalSeconds));
    if (doneSeconds > totalSeconds - 0.5) {
      display.close();
    }
  }

  @Override
  public void done(Recording recording) {
    if (verbose) {
      display.printMessage("transcribed: " + recording.path());
    }
  }

  @Override
  public void failure(Recording recording, String cause) {
    display.printMessage("cannot transcribe " + recording.path() + ": " + cause);
  }

  @Override
  public void warning(Recording recording, String text) {
    display.printMessage("warning: " + recording.path() + ": " + text);
  }

  @Override
  public void waiting(String cause) {
    display.printMessage("the second pass waits: " + cause);
  }

  public void summarise(Transcriber.Summary summary) {
    close();
    double elapsed = (System.nanoTime() - startNanos) / 1e9;
    String done =
        summary.seconds() == 0
            ? "Nothing " + (summary.failed() > 0 ? "was transcribed" : "lacks the second pass")
            : String.format(
                Locale.ROOT,
                "Transcribed %s in %.1f s, %.0f× real time",
                Messages.timestamp(summary.seconds()),
                elapsed,
                summary.seconds() / elapsed);
    err.println(done + (summary.failed() > 0 ? "; " + summary.failed() + " failed." : "."));
  }

  @Override
  public void close() {
    display.close();
  }
}
