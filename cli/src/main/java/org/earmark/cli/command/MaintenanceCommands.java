package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.earmark.acoustics.Model;
import org.earmark.cli.option.IndexOption;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.output.ForeignNotice;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.Upkeep;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.language.analysis.Languages;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The index maintenance subcommands: info, check, remove, move and upgrade. */
public final class MaintenanceCommands {
  private MaintenanceCommands() {}

  abstract static class IndexSubcommand implements Callable<Integer> {
    @Spec CommandSpec command;
    @Mixin IndexOption index;

    void printResult(String line) {
      command.commandLine().getOut().println(Messages.sanitise(line));
    }

    void printMessage(String line) {
      command.commandLine().getErr().println(line);
    }
  }

  @Command(
      name = "info",
      description = "Describes an index.",
      footer = "%nExample: earmark info --index my-index --list")
  public static final class Info extends IndexSubcommand {
    @Option(
        names = "--list",
        description = "Also list each recording: its length, name, path and languages.")
    private boolean list;

    @Override
    public Integer call() throws IOException {
      try (var opened = SpeechIndex.open(index.path);
          Snapshot snapshot = opened.snapshot()) {
        List<Recording> recordings = snapshot.catalogue().recordings();
        boolean outdated =
            snapshot.modelName().equals(Model.EMBEDDED)
                && !snapshot.networkId().equals(Model.embedded().networkId());
        printResult("Format:      " + snapshot.formatVersion());
        printResult(
            "Network:     "
                + snapshot.networkId()
                + (outdated
                    ? " (an earlier embedded one: see earmark upgrade)"
                    : " (" + snapshot.modelName() + ")"));
        printResult("Recordings:  " + recordings.size());
        printResult(
            "Length:      "
                + Messages.timestamp(recordings.stream().mapToDouble(Recording::seconds).sum()));
        String recogniser = snapshot.header().recogniser();
        printResult(
            "Transcribed: "
                + Messages.timestamp(
                    recordings.stream()
                        .mapToDouble(r -> r.seconds() * r.transcribed().share())
                        .sum())
                + (recogniser.isEmpty() ? "" : " (new recordings get " + recogniser + ")"));
        printLanguages(recordings, snapshot.header().language());
        printResult(String.format(Locale.ROOT, "Size:        %.1f MB", snapshot.bytes() / 1e6));
        for (Catalogue.Failure failure : snapshot.catalogue().failures()) {
          printResult("Failed:      " + failure.path() + ": " + failure.cause());
        }
        for (Recording recording : list ? recordings : List.<Recording>of()) {
          String languages = ForeignNotice.languages(recording);
          printResult(
              Messages.timestamp(recording.seconds())
                  + "  "
                  + recording.name()
                  + "  "
                  + recording.path()
                  + (languages.isEmpty() ? "" : "  (" + languages + ")"));
        }
      }
      return ExitCode.OK;
    }

    private void printLanguages(List<Recording> recordings, String remembered) {
      Map<String, Double> seconds = new TreeMap<>();
      recordings.forEach(
          recording ->
              recording
                  .transcribed()
                  .languageSeconds()
                  .forEach((code, own) -> seconds.merge(code, own, Double::sum)));
      String spoken =
          seconds.entrySet().stream()
              .filter(entry -> entry.getValue() > 0)
              .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
              .map(
                  entry ->
                      Languages.name(entry.getKey()) + " " + Messages.timestamp(entry.getValue()))
              .collect(Collectors.joining(", "));
      if (!spoken.isEmpty() || !remembered.isEmpty()) {
        printResult(
            "Languages:   "
                + (spoken.isEmpty() ? "none yet" : spoken)
                + (remembered.isEmpty()
                    ? ""
                    : " (new recordings count as " + Languages.name(remembered) + ")"));
      }
      long foreign = recordings.stream().filter(CatalogueLanguage::hasUnsearchableSpeech).count();
      if (foreign > 0) {
        printResult(
            "Not English: "
                + Messages.count((int) foreign, "recording")
                + ", probably. Searches miss that speech until: "
                + ForeignNotice.command(index.typed()));
      }
    }
  }

  @Command(
      name = "check",
      description =
          "Verifies every byte of an index, and lists the recordings that have gone or changed.",
      footer = "%nExample: earmark check --index my-index")
  public static final class Check extends IndexSubcommand {
    @Override
    public Integer call() throws IOException {
      List<String> problems = new Upkeep(index.path).check();
      problems.forEach(this::printResult);
      printMessage(
          problems.isEmpty()
              ? "The index is sound and up to date."
              : Messages.count(problems.size(), "problem") + ".");
      return problems.isEmpty() ? ExitCode.OK : ExitStatus.FAILED;
    }
  }

  @Command(
      name = "remove",
      description = "Removes recordings from an index. Their files stay.",
      footer = "%nExample: earmark remove box-4/tape-12.wav --index my-index")
  public static final class Remove extends IndexSubcommand {
    @Parameters(
        paramLabel = "RECORDING",
        arity = "1..*",
        description = "A name as search shows it, a path, or a folder.")
    private List<String> recordings;

    @Override
    public Integer call() throws IOException {
      List<String> removed = new Upkeep(index.path).remove(recordings);
      removed.forEach(this::printResult);
      printMessage("Removed " + Messages.count(removed.size(), "recording") + ".");
      return ExitCode.OK;
    }
  }

  @Command(
      name = "move",
      description = "Tells an index where its recordings have been moved to. It moves no file.",
      footer = "%nExample: earmark move /media/old/tapes /media/new/tapes --index my-index")
  public static final class Move extends IndexSubcommand {
    @Parameters(
        index = "0",
        paramLabel = "OLD",
        description = "The folder or file as it was indexed.")
    private Path from;

    @Parameters(index = "1", paramLabel = "NEW", description = "Where it is now.")
    private Path to;

    @Override
    public Integer call() throws IOException {
      printMessage(
          "Found "
              + Messages.count(new Upkeep(index.path).move(from, to), "recording")
              + " in the new place.");
      return ExitCode.OK;
    }
  }

  @Command(
      name = "upgrade",
      description = "Moves an index to today's network and spotter, or to another model.",
      footer = "%nExample: earmark upgrade --index my-index")
  public static final class Upgrade extends IndexSubcommand {
    @Mixin private IndexingOptions indexing;

    @Override
    public Integer call() throws IOException {
      indexing.upgrade(indexing.configure(new Indexer(index.path)));
      return ExitCode.OK;
    }
  }
}
