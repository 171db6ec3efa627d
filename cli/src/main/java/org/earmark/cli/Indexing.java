package org.earmark.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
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

  @Option(names = "--verbose", description = "Name each recording once it is safely in the index.")
  private boolean verbose;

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
    try (ProgressDisplay display = display()) {
      Indexer.Summary summary = indexer.index(paths, threads, display);
      display.summarise(summary);
      return summary.failed() == 0;
    }
  }

  void upgrade(Indexer indexer) throws IOException {
    try (ProgressDisplay display = display()) {
      display.summarise(indexer.upgrade(threads, display));
    }
  }

  void watch(Indexer indexer, List<Path> paths) throws InterruptedException {
    command.commandLine().getErr().println("Watching for changes.");
    try (ProgressDisplay display = display()) {
      indexer.watch(paths, threads, display);
    }
  }

  private ProgressDisplay display() {
    return new ProgressDisplay(command.commandLine().getErr(), verbose);
  }
}
