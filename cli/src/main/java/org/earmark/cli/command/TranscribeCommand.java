package org.earmark.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.option.PartOption;
import org.earmark.cli.option.RecogniserOption;
import org.earmark.cli.option.ThreadsOption;
import org.earmark.indexer.Recording;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CatalogueLanguage;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code earmark transcribe}: the second pass, for what lacks it. */
@Command(
    name = "transcribe",
    description =
        "Runs the second pass with Whisper, for better hits and a transcript. It carries on where it stopped.",
    footer = "%nExample: earmark transcribe --index my-index box-4")
public final class TranscribeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "RECORDING",
      description = "A name as search shows it, a path, or a folder. Default: all.")
  private List<String> wanted = new ArrayList<>();

  @Option(
      names = "--verbose",
      description = "Name each recording once its transcript is safely in the index.")
  private boolean verbose;

  @Option(
      names = "--foreign",
      description = "Only the recordings with speech that is probably not English.")
  private boolean foreign;

  @Mixin private BackendOptions backend;
  @Mixin private PartOption part;
  @Mixin private RecogniserOption recogniser;
  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    IndexAccess index = part.applyTo(backend.indexer()).access();
    Set<String> ids = new HashSet<>();
    try (StoreReader reader = index.readers().open()) {
      List<Recording> all = reader.recordings();
      for (String one : wanted) {
        RecordingNames.find(one, all).forEach(recording -> ids.add(recording.id()));
      }
    }
    return recogniser.transcribe(
            index,
            recording ->
                (wanted.isEmpty() || ids.contains(recording.id()))
                    && (!foreign || CatalogueLanguage.hasUnsearchableSpeech(recording)),
            threads.count,
            verbose)
        ? ExitCode.OK
        : ExitStatus.FAILED;
  }
}
