package org.earmark.cli.output;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;

/**
 * Shows a progress bar with the remaining time, and prints messages above it. On a terminal it
 * redraws one line; otherwise, as in a log file, it prints a new line every ten seconds.
 */
public final class ProgressDisplay implements IndexListener, AutoCloseable {
  private static final int COLUMNS = 78;
  private static final long MEGABYTE = 1_000_000;

  /**
   * Whether standard error is a terminal. Java can only detect this for standard output, so the
   * launcher script passes it as a system property.
   */
  private final boolean terminal = Boolean.getBoolean("earmark.terminal");

  private final String task;
  private final PrintWriter err;
  private final boolean verbose;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;
  private String drawn = "";
  private IndexListener other = new IndexListener() {};

  public ProgressDisplay(String task, PrintWriter err, boolean verbose) {
    this.task = task;
    this.verbose = verbose;
    this.err = err;
  }

  /** Passes the progress, and the end of a pass that changed something, on to another listener. */
  public void alsoTell(IndexListener listener) {
    other = listener;
  }

  @Override
  public void progress(long doneBytes, long totalBytes) {
    other.progress(doneBytes, totalBytes);
    boolean small = totalBytes < 10 * MEGABYTE;
    step(doneBytes, totalBytes, small ? " kB" : " MB", small ? 1000 : MEGABYTE);
  }

  void progressInSeconds(long done, long total) {
    boolean small = total < 3600;
    step(done, total, small ? " s" : " min", small ? 1 : 60);
  }

  private void step(long done, long total, String unit, long unitSize) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(Math.max(total, 1))
              .setUnit(unit, unitSize)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 200 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
              .build();
    }
    bar.stepTo(done);
  }

  @Override
  public void done(Path file) {
    if (verbose) {
      printMessage("done: " + file);
    }
  }

  /**
   * Summarises one pass of {@code --watch}. It omits the speed, because the elapsed time includes
   * idle time between passes.
   */
  @Override
  public void passEnded(Indexer.Summary summary) {
    close();
    if (summary.indexed() + summary.failed() + summary.pruned() > 0) {
      err.println(describe(summary, ""));
      other.passEnded(summary);
    }
  }

  public void summarise(Indexer.Summary summary) {
    close();
    double elapsed = (System.nanoTime() - startNanos) / 1e9;
    String speed =
        String.format(
            Locale.ROOT, " in %.1f s, %.0f× real time", elapsed, summary.seconds() / elapsed);
    err.println(describe(summary, speed));
  }

  private static String describe(Indexer.Summary summary, String speed) {
    return "Indexed "
        + Messages.count(summary.indexed(), "recording")
        + (summary.indexed() > 0 ? " (" + Messages.timestamp(summary.seconds()) + ")" + speed : "")
        + (summary.unchanged() > 0 ? "; " + summary.unchanged() + " unchanged" : "")
        + (summary.skipped() > 0
            ? "; skipped " + Messages.count(summary.skipped(), "file") + " without audio"
            : "")
        + (summary.pruned() > 0 ? "; " + summary.pruned() + " pruned" : "")
        + (summary.failed() > 0 ? "; " + summary.failed() + " failed" : "")
        + ".";
  }

  @Override
  public void warning(Path file, String message) {
    printMessage("warning: " + file + ": " + message);
  }

  @Override
  public void failure(Path file, String cause) {
    printMessage("cannot read " + file + ": " + cause);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      erase();
    }
  }

  private synchronized void draw(String line) {
    if (terminal || !line.equals(drawn)) {
      err.print(terminal ? "\r" + line : line + System.lineSeparator());
    }
    drawn = line;
    err.flush();
  }

  synchronized void printMessage(String message) {
    erase();
    Messages.print(err, message);
  }

  private synchronized void erase() {
    if (terminal) {
      err.print("\r" + " ".repeat(COLUMNS) + "\r");
    }
  }
}
