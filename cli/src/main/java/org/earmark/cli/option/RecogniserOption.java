package org.earmark.cli.option;

import java.io.IOException;
import java.util.function.Predicate;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.cli.output.ProgressDisplay;
import org.earmark.cli.output.TranscriptionDisplay;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.transcription.Engine;
import org.earmark.indexer.transcription.RecogniserSetting;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.WhisperEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --recogniser} option, and the second pass that it chooses. */
public final class RecogniserOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--recogniser",
      paramLabel = "NAME|DIR",
      description =
          "whisper-base or whisper-small (downloaded once), or a folder with a Whisper checkpoint. Default: the index's, else whisper-base.")
  private @Nullable String given;

  private @Nullable Recogniser found;

  public boolean isGiven() {
    return given != null;
  }

  /**
   * The one that was given, else the index's, else the default. A wrong name is refused now, and a
   * download is left for later.
   */
  public String name(IndexAccess index) throws IOException {
    return given == null ? RecogniserSetting.orDefault(index) : check(given);
  }

  /** Refuses a wrong name before any long work. */
  public void validate() throws IOException {
    if (given != null) {
      check(given);
    }
  }

  /** Downloads it if need be. */
  public Engine open(String name, int threads) throws IOException {
    return new MemoryTrimmer(new WhisperEngine(find(name), threads));
  }

  /**
   * Transcribes with a progress bar, prints a summary, and returns whether every recording was
   * read.
   */
  public boolean transcribe(
      IndexAccess index, Predicate<Recording> chosen, int threads, boolean verbose)
      throws IOException {
    try (var transcriber = new Transcriber(index, open(name(index), threads));
        var display = new TranscriptionDisplay(command.commandLine().getErr(), verbose)) {
      Transcriber.Summary summary = transcriber.transcribe(chosen, isGiven(), display);
      display.summarise(summary);
      return summary.failed() == 0;
    }
  }

  /** A queue whose second pass reports on standard error. */
  public IndexQueue queue(Indexer indexer, int threads, boolean verbose) {
    return new IndexQueue(
        indexer,
        name -> open(given == null ? name : given, threads),
        new TranscriptionDisplay(command.commandLine().getErr(), verbose));
  }

  private String check(String name) throws IOException {
    return Recogniser.needsDownload(name) ? name : find(name).name();
  }

  private synchronized Recogniser find(String name) throws IOException {
    if (found == null) {
      try (var display =
          new ProgressDisplay("Downloading", command.commandLine().getErr(), false)) {
        found = Recogniser.find(name, display::progress);
      }
    }
    return found;
  }
}
