package org.earmark.cli.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.cli.output.ProgressDisplay;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Indexer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that all indexing commands share, and methods that index with a progress display. */
public final class IndexingOptions {

  private static final int MAX_THREADS = 1024;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin public ModelOption model;

  @Option(names = "--verbose", description = "Name each recording once it is safely in the index.")
  private boolean verbose;

  @Mixin private EncodingOption encoding;

  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--threads", paramLabel = "N", description = "Cores to index with. Default: all.")
  void setThreads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new ParameterException(
          command.commandLine(), "--threads must be from 1 to " + MAX_THREADS + ", not " + count);
    }
    threads = count;
  }

  public Charset codePage() {
    return encoding.codePage;
  }

  public Indexer configure(Indexer indexer) throws IOException {
    return model.given().map(indexer::withModel).orElse(indexer).withCodePage(encoding.codePage);
  }

  /** Analyses one file with a progress bar, without writing to an index. */
  public Analyser.Analysis analyse(Path file) throws IOException {
    Model selectedModel = model.orEmbedded();
    try (var analyser = new Analyser(selectedModel, threads);
        var display = new ProgressDisplay("Reading", command.commandLine().getErr(), false)) {
      long bytes = Files.size(file);
      Analyser.Analysis analysis =
          analyser.analyse(file, fraction -> display.progress((long) (fraction * bytes), bytes));
      analysis.warnings().forEach(warning -> display.warning(file, warning));
      return analysis;
    } catch (IOException e) {
      throw new IOException("cannot read " + file + ": " + Causes.of(e), e);
    }
  }

  /** Indexes with a progress bar, prints a summary, and returns whether every file was read. */
  public boolean run(Indexer indexer, List<Path> paths) throws IOException {
    try (ProgressDisplay display = display()) {
      Indexer.Summary summary = indexer.index(paths, threads, display);
      display.summarise(summary);
      return summary.failed() == 0;
    }
  }

  public void upgrade(Indexer indexer) throws IOException {
    try (ProgressDisplay display = display()) {
      Indexer.Summary summary = indexer.upgrade(threads, display);
      if (summary.indexed() > 0) {
        display.summarise(summary);
      } else {
        command.commandLine().getErr().println("Upgraded. No recording had to be read.");
      }
    }
  }

  public void watch(Indexer indexer, List<Path> paths) throws InterruptedException {
    command.commandLine().getErr().println("Watching for changes.");
    try (ProgressDisplay display = display()) {
      indexer.watch(paths, threads, display);
    }
  }

  private ProgressDisplay display() {
    return new ProgressDisplay("Indexing", command.commandLine().getErr(), verbose);
  }
}
