package org.earmark.cli.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.cli.output.Messages;
import org.earmark.cli.output.ProgressDisplay;
import org.earmark.indexer.Causes;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.transcription.RecogniserSetting;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that all indexing commands share, and methods that index with a progress display. */
public final class IndexingOptions {

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin public ModelOption model;

  @Option(names = "--verbose", description = "Name each recording once it is safely in the index.")
  private boolean verbose;

  @Mixin private EncodingOption encoding;
  @Mixin private ThreadsOption threads;

  public int threads() {
    return threads.count;
  }

  public boolean verbose() {
    return verbose;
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
    try (var analyser = new Analyser(selectedModel, threads.count);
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
      Indexer.Summary summary = indexer.index(paths, threads.count, display);
      display.summarise(summary);
      return summary.failed() == 0;
    }
  }

  /** The same, for a pass in a queue, which hears of its progress too. */
  public void runQueued(Indexer indexer, List<Path> paths, IndexListener queue) throws IOException {
    try (ProgressDisplay display = display()) {
      display.alsoTell(queue);
      display.summarise(indexer.index(paths, threads.count, display));
    } catch (IOException e) {
      Messages.print(command.commandLine().getErr(), Causes.withFile(e));
      throw e;
    }
  }

  /** Makes an empty index if there is none, and reads no recording. */
  public void createIndex(Indexer indexer) throws IOException {
    indexer.index(List.of(), 1, new IndexListener() {});
  }

  public void upgrade(Indexer indexer) throws IOException {
    try (ProgressDisplay display = display()) {
      Indexer.Summary summary = indexer.upgrade(threads.count, display);
      if (summary.indexed() > 0) {
        display.summarise(summary);
      } else {
        command.commandLine().getErr().println("Upgraded. No recording had to be read.");
      }
    }
  }

  /** Warns of foreign speech after each pass, while the index has no second pass. */
  public void watch(Indexer indexer, List<Path> paths, BackendOptions backend)
      throws InterruptedException {
    command.commandLine().getErr().println("Watching for changes.");
    try (ProgressDisplay display = display()) {
      display.alsoTell(
          new IndexListener() {
            @Override
            public void passEnded(Indexer.Summary summary) {
              try {
                if (summary.indexed() > 0 && RecogniserSetting.of(indexer.access()).isEmpty()) {
                  backend.warnOfForeignSpeech();
                }
              } catch (IOException e) {
                Messages.print(command.commandLine().getErr(), Causes.withFile(e));
              }
            }
          });
      indexer.watch(paths, threads.count, display);
    }
  }

  private ProgressDisplay display() {
    return new ProgressDisplay("Indexing", command.commandLine().getErr(), verbose);
  }
}
