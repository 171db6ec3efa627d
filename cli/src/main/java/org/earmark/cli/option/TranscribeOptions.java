package org.earmark.cli.option;

import java.io.IOException;
import java.util.Optional;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.transcription.RecogniserSetting;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of {@code index} and {@code serve} that turn the second pass on and off. */
public final class TranscribeOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--transcribe",
      description =
          "Also run the second pass, for better hits and a transcript. The index remembers this.")
  private boolean on;

  @Option(names = "--no-transcribe", description = "Stop giving new recordings the second pass.")
  private boolean off;

  @Mixin public RecogniserOption recogniser;

  /** Whether the command line asks for the second pass. A wrong use is refused. */
  public boolean isRequested() throws IOException {
    boolean requested = on || recogniser.isRequested();
    if (requested && off) {
      throw new ParameterException(
          command.commandLine(),
          "--no-transcribe goes with neither --transcribe nor --recogniser nor --language");
    }
    recogniser.validate();
    return requested;
  }

  /**
   * Has the index, which must exist, remember the choice. Returns its recogniser, or empty for
   * none.
   */
  public String remember(IndexAccess index) throws IOException {
    if (isRequested() || off) {
      RecogniserSetting.set(index, off ? "" : recogniser.name(index));
    }
    Optional<String> language = recogniser.language();
    if (language.isPresent()) {
      RecogniserSetting.setLanguage(index, language.get());
    }
    return RecogniserSetting.of(index);
  }
}
