package org.earmark.cli.option;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --index} option. */
public final class IndexOption {
  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "The index's folder. Default: ${DEFAULT-VALUE}.")
  public Path path = Path.of("earmark-index");
}
