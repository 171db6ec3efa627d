package org.earmark.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --index} option. */
final class IndexFolder {
  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "The index's folder. Default: ${DEFAULT-VALUE}.")
  Path path = Path.of("earmark-index");
}
