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

  /** The option as a user would type it again. */
  public String typed() {
    return "--index " + quoted(path.toString());
  }

  /** For a POSIX shell. */
  static String quoted(String word) {
    return word.matches("[\\w./:,=@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
