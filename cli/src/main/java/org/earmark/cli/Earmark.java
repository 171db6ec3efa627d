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
import org.earmark.cli.command.AnnotationsCommand;
import org.earmark.cli.command.CompletionCommand;
import org.earmark.cli.command.EvalCommand;
import org.earmark.cli.command.ExitStatus;
import org.earmark.cli.command.IndexCommand;
import org.earmark.cli.command.LanguagesCommand;
import org.earmark.cli.command.ListenCommand;
import org.earmark.cli.command.MaintenanceCommands;
import org.earmark.cli.command.SearchCommand;
import org.earmark.cli.command.ServeCommand;
import org.earmark.cli.command.ShowCommand;
import org.earmark.cli.command.TrainCommand;
import org.earmark.cli.command.TranscribeCommand;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Causes;
import org.earmark.search.QueryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point of the {@code earmark} command. It dispatches to a subcommand and turns
 * exceptions into messages and exit statuses.
 */
@Command(
    name = "earmark",
    description = "Finds where words were said in recordings.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Earmark.Version.class,
    footer = "%nTry: earmark serve samples")
final class Earmark {

  /**
   * A strong reference, because {@code java.util.logging} may garbage-collect an unreferenced
   * logger and so lose its level.
   */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Earmark " + Earmark.class.getPackage().getImplementationVersion()};
    }
  }

  private Earmark() {}

  public static void main(String[] args) {
    // Hide Lucene's log messages about which of its optimisations this JVM supports.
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
            // Turn off picocli's argument files, since a query or a file name may start with @.
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> usageError(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
            .execute(args);
    out.flush();
    return status;
  }

  /**
   * Builds the command line parser. For {@code search} and {@code index} it registers only that
   * subcommand, because reflecting on the options of all the others would be a large part of a
   * short run.
   */
  private static CommandLine commandLine(String... args) {
    var line = new CommandLine(new Earmark());
    Class<?> only =
        switch (args.length > 0 ? args[0] : "") {
          case "search" -> SearchCommand.class;
          case "index" -> IndexCommand.class;
          default -> null;
        };
    if (only != null) {
      return line.addSubcommand(only);
    }
    List.of(
            IndexCommand.class,
            SearchCommand.class,
            ServeCommand.class,
            TranscribeCommand.class,
            ShowCommand.class,
            MaintenanceCommands.Info.class,
            MaintenanceCommands.Check.class,
            MaintenanceCommands.Remove.class,
            MaintenanceCommands.Move.class,
            MaintenanceCommands.Upgrade.class,
            AnnotationsCommand.class,
            AlignCommand.class,
            ListenCommand.class,
            EvalCommand.class,
            TrainCommand.class,
            LanguagesCommand.class,
            CompletionCommand.class)
        .forEach(line::addSubcommand);
    return line;
  }

  private static int usageError(ParameterException e, PrintWriter err) {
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
