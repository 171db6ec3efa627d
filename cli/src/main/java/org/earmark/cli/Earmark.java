package org.earmark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.earmark.cli.command.AlignCommand;
import org.earmark.cli.command.CompletionCommand;
import org.earmark.cli.command.EvalCommand;
import org.earmark.cli.command.ExitStatus;
import org.earmark.cli.command.IndexCommand;
import org.earmark.cli.command.ListenCommand;
import org.earmark.cli.command.MaintenanceCommands;
import org.earmark.cli.command.SearchCommand;
import org.earmark.cli.command.ServeCommand;
import org.earmark.cli.command.TrainCommand;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Causes;
import org.earmark.search.QueryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    name = "earmark",
    description = "Finds where words were said in recordings.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Earmark.Version.class,
    footer = "%nTry: earmark serve samples")
final class Earmark {

  /** Held here because a logger that nothing refers to forgets its level. */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Earmark " + Earmark.class.getPackage().getImplementationVersion()};
    }
  }

  private Earmark() {}

  public static void main(String[] args) {
    // Lucene remarks on which of its own optimisations this JVM allows.
    LUCENE_LOG.setLevel(Level.SEVERE);
    var out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    var err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(run(out, err, args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        commandLine(args)
            .setOut(out)
            .setErr(err)
            // A query or a file name that starts with @ is not a file of further arguments.
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> wrongUse(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
            .execute(args);
    out.flush();
    return status;
  }

  /**
   * Reading every command's options would take a good part of a search's time, so it goes alone.
   */
  private static CommandLine commandLine(String... args) {
    var line = new CommandLine(new Earmark());
    if (args.length > 0 && args[0].equals("search")) {
      return line.addSubcommand(SearchCommand.class);
    }
    List.of(
            IndexCommand.class,
            SearchCommand.class,
            ServeCommand.class,
            MaintenanceCommands.Info.class,
            MaintenanceCommands.Check.class,
            MaintenanceCommands.Remove.class,
            MaintenanceCommands.Move.class,
            MaintenanceCommands.Upgrade.class,
            AlignCommand.class,
            ListenCommand.class,
            EvalCommand.class,
            TrainCommand.class,
            CompletionCommand.class)
        .forEach(line::addSubcommand);
    return line;
  }

  private static int wrongUse(ParameterException e, PrintWriter err) {
    Messages.print(err, String.valueOf(e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return ExitCode.USAGE;
  }

  private static int failure(Exception e, PrintWriter err) throws Exception {
    if (e instanceof QueryException) {
      Messages.print(err, String.valueOf(e.getMessage()));
      return ExitCode.USAGE;
    }
    if (e instanceof IOException failure) {
      Messages.print(err, Causes.withFile(failure));
      return ExitStatus.FAILED;
    }
    throw e;
  }
}
