package org.earmark.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code earmark completion}: prints a shell completion script. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands in bash and zsh.",
    footer = "%nExample: source <(earmark completion)")
public final class CompletionCommand implements Runnable {
  @Spec private CommandSpec command;

  @Override
  public void run() {
    command
        .commandLine()
        .getOut()
        .print(AutoComplete.bash("earmark", command.root().commandLine()) + "\n");
  }
}
