package org.earmark.cli.option;

import java.io.IOException;
import java.util.Optional;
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
import org.earmark.language.analysis.Languages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The {@code --recogniser} and {@code --language} options, and the second pass that they choose.
 */
public final class RecogniserOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--recogniser",
      paramLabel = "NAME|DIR",
      description =
          "whisper-base or whisper-small (downloaded once), or a folder with a Whisper checkpoint. Default: the index's, else whisper-base.")
  private @Nullable String given;

  @Option(
      names = "--language",
      paramLabel = "CODE",
      description =
          "Transcribe in this language, such as fr or French, or auto to detect it. A catalogue's language column comes first. Default: the index's, else auto.")
  private @Nullable String language;

  private @Nullable Recogniser found;

  public boolean isGiven() {
    return given != null;
  }

  /** Whether either option is given, which asks for the second pass. */
  public boolean isRequested() {
    return given != null || language != null;
  }

  /** Whisper's code for the language that was given. It is an empty one for "auto". */
  public Optional<String> language() {
    if (language == null || language.equalsIgnoreCase("auto")) {
      return Optional.ofNullable(language).map(auto -> "");
    }
    Optional<String> code = Languages.code(language);
    if (code.isEmpty()) {
      throw new ParameterException(
          command.commandLine(),
          "--language: Whisper knows no language '%s'. Give a code such as fr, a name such as French, or auto"
              .formatted(language));
    }
    return code;
  }

  /**
   * The one that was given, else the index's, else the default. A wrong name is refused now, and a
   * download is left for later.
   */
  public String name(IndexAccess index) throws IOException {
    return given == null ? RecogniserSetting.orDefault(index) : check(given);
  }

  /** Refuses a wrong name or language before any long work. */
  public void validate() throws IOException {
    language();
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
    validate();
    try (var transcriber = new Transcriber(index, open(name(index), threads), language());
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
        language(),
        new TranscriptionDisplay(command.commandLine().getErr(), verbose));
  }

  /** A queue for a command's searches. The recogniser loads while the first one runs. */
  public IndexQueue searchQueue(Indexer indexer) throws IOException {
    IndexQueue queue =
        queue(indexer, Runtime.getRuntime().availableProcessors(), /* verbose= */ false);
    if (!Recogniser.needsDownload(name(indexer.access()))) {
      queue.prepare();
    }
    return queue;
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
    String code = language().orElse("");
    if (!code.isEmpty() && !found.languages().contains(code)) {
      throw new IOException(
          "the recogniser %s does not know %s".formatted(name, Languages.name(code)));
    }
    return found;
  }
}
