package org.earmark.cli.option;

import java.io.IOException;
import java.util.Optional;
import org.earmark.acoustics.Model;
import org.earmark.cli.output.ProgressDisplay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --model} option. */
public final class ModelOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--model",
      paramLabel = "DIR|NAME",
      description =
          "embedded (fast), whisper-tiny.en or whisper-base (more accurate; downloaded once), a faster-whisper folder, or a folder that earmark train wrote.")
  private @Nullable String name;

  private @Nullable Model found;

  /**
   * Returns the model that the option names, downloading it if needed, or empty without the option.
   */
  public Optional<Model> given() throws IOException {
    if (name != null && found == null) {
      try (var display =
          new ProgressDisplay("Downloading", command.commandLine().getErr(), false)) {
        found = Model.find(name, display::progress);
      }
    }
    return Optional.ofNullable(found);
  }

  public Model orEmbedded() throws IOException {
    return given().orElseGet(Model::embedded);
  }
}
