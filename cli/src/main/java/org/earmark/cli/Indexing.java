package org.earmark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.earmark.acoustics.Model;
import org.earmark.indexer.Indexer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options and the work that every command that indexes shares. */
final class Indexing {
  private static final String EMBEDDED = "embedded";
  private static final int MOST_THREADS = 1024;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--model",
      paramLabel = "DIR|NAME",
      description = "A folder that earmark train wrote, or '" + EMBEDDED + "' (the default).")
  private @Nullable String model;

  @Mixin private TextOptions text;

  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--threads", paramLabel = "N", description = "Cores to index with. Default: all.")
  void setThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new ParameterException(
          command.commandLine(), "--threads must be from 1 to " + MOST_THREADS + ", not " + count);
    }
    threads = count;
  }

  Model model() throws IOException {
    return model == null || model.equals(EMBEDDED) ? Model.embedded() : Model.read(Path.of(model));
  }

  Charset codePage() {
    return text.codePage;
  }

  Indexer indexer(Path folder) throws IOException {
    Indexer indexer = new Indexer(folder).withCodePage(text.codePage);
    return model == null ? indexer : indexer.withModel(model());
  }

  /** Indexes with a progress bar, says what came of it, and returns whether every file was read. */
  boolean run(Indexer indexer, List<Path> paths) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    long began = System.nanoTime();
    Indexer.Summary summary;
    try (var progress = new ProgressDisplay(err)) {
      summary = indexer.index(paths, threads, progress);
    }
    err.println(describe(summary, (System.nanoTime() - began) / 1e9));
    return summary.failed() == 0;
  }

  private static String describe(Indexer.Summary summary, double elapsedSeconds) {
    var text = new StringBuilder("Indexed " + Messages.count(summary.indexed(), "recording"));
    if (summary.indexed() > 0) {
      text.append(
          String.format(
              Locale.ROOT,
              " (%s) in %.1f s, %.0f× real time",
              Messages.clock(summary.seconds()),
              elapsedSeconds,
              summary.seconds() / elapsedSeconds));
    }
    if (summary.unchanged() > 0) {
      text.append("; ").append(summary.unchanged()).append(" unchanged");
    }
    if (summary.skipped() > 0) {
      text.append("; skipped ")
          .append(Messages.count(summary.skipped(), "file"))
          .append(" without audio");
    }
    if (summary.failed() > 0) {
      text.append("; ").append(summary.failed()).append(" failed");
    }
    return text.append('.').toString();
  }
}
