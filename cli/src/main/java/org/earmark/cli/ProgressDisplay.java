package org.earmark.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.earmark.indexer.IndexListener;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the time left, and messages above it. On a terminal it is one line that
 * changes; in a log it is a line every ten seconds.
 */
final class ProgressDisplay implements IndexListener, AutoCloseable {
  private static final int COLUMNS = 78;
  private static final long MEGABYTE = 1_000_000;

  /** Java can only tell whether standard output is a terminal, so the launcher says. */
  private final boolean terminal = Boolean.getBoolean("earmark.terminal");

  private final PrintWriter err;
  private @Nullable ProgressBar bar;
  private String drawn = "";

  ProgressDisplay(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void progress(long doneBytes, long totalBytes) {
    if (bar == null) {
      boolean small = totalBytes < 10 * MEGABYTE;
      bar =
          new ProgressBarBuilder()
              .setTaskName("Indexing")
              .setInitialMax(Math.max(totalBytes, 1))
              .setUnit(small ? " kB" : " MB", small ? 1000 : MEGABYTE)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? 200 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
              .build();
    }
    bar.stepTo(doneBytes);
  }

  @Override
  public void warning(Path file, String message) {
    tell("warning: " + file + ": " + message);
  }

  @Override
  public void failure(Path file, String cause) {
    tell("cannot read " + file + ": " + cause);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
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

  private synchronized void tell(String message) {
    erase();
    Messages.print(err, message);
  }

  private synchronized void erase() {
    if (terminal) {
      err.print("\r" + " ".repeat(COLUMNS) + "\r");
    }
  }
}
