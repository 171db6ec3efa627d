package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.option.LexiconOption;
import org.earmark.cli.output.Messages;
import org.earmark.evaluation.Outcome;
import org.earmark.evaluation.Reference;
import org.earmark.evaluation.Results;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.SpotterName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark eval}: measures spotters, or files of hits, against a reference. */
@Command(
    name = "eval",
    description = "Measures spotters against a reference: AUC, MAP, ATWV and MTWV.",
    footer = "%nExample: earmark eval my-speech --spotter learned,hmm --report report.html")
public final class EvalCommand implements Callable<Integer> {
  private static final class NistFiles {
    @Option(
        names = "--kwlist",
        required = true,
        paramLabel = "XML",
        description = "NIST's keyword list.")
    Path kwlist;

    @Option(
        names = "--ecf",
        required = true,
        paramLabel = "XML",
        description = "NIST's list of the excerpts to measure on.")
    Path ecf;

    @Option(
        names = "--rttm",
        required = true,
        paramLabel = "FILE",
        description = "NIST's timed words.")
    Path rttm;
  }

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "SET",
      arity = "0..1",
      description =
          "A folder with the recordings and, unless NIST's files are given, words.ctm and queries.txt.")
  private @Nullable Path set;

  @CommandLine.ArgGroup(exclusive = false)
  private @Nullable NistFiles nist;

  @Option(
      names = "--index",
      paramLabel = "DIR",
      description = "An index that has the recordings. Default: a temporary one.")
  private @Nullable Path index;

  @Option(
      names = "--spotter",
      paramLabel = "NAME",
      split = ",",
      description =
          "Default: learned, unless --hits is given. The first is compared with each other.")
  private List<String> spotters = new ArrayList<>();

  @Option(
      names = "--hits",
      paramLabel = "JSONL",
      description = "Also measures hits that search, or another system, wrote.")
  private List<Path> hitFiles = new ArrayList<>();

  @Option(names = "--group", paramLabel = "NAME", description = "Only this group of keywords.")
  private @Nullable String group;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most hits for each keyword. Default: ${DEFAULT-VALUE}.")
  private int limit = 200;

  @Option(
      names = "--protocol-only",
      description = "Only the papers' AUC, which is quick for slow spotters.")
  private boolean protocolOnly;

  @Option(
      names = "--true-positive-rate",
      paramLabel = "P",
      description = "Find the threshold that reaches it.")
  private @Nullable Double truePositives;

  @Option(
      names = "--false-positive-rate",
      paramLabel = "P",
      description = "Find the threshold that keeps to it.")
  private @Nullable Double falsePositives;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Write a page with ROC and DET plots.")
  private @Nullable Path report;

  @Option(
      names = "--kwslist",
      paramLabel = "XML",
      description = "Write the first spotter's hits for NIST's tools.")
  private @Nullable Path kwslist;

  @Mixin private LexiconOption lexicon;
  @Mixin private IndexingOptions indexing;

  @Override
  public Integer call() throws IOException {
    if (spotters.isEmpty() && hitFiles.isEmpty()) {
      spotters.add(SpotterName.DEFAULT.toString());
    }
    validateOptions();
    Reference reference = reference();
    List<Outcome> hitFileRuns = new ArrayList<>();
    for (Path file : hitFiles) {
      hitFileRuns.add(Outcome.ofHits(file, reference, indexing.codePage()));
    }
    List<Outcome> runs = new ArrayList<>();
    boolean allRead = true;
    try (var temporary = TemporaryFolder.create()) {
      if (!spotters.isEmpty() && index == null) {
        allRead =
            indexing.run(
                indexing.configure(new Indexer(temporary.path())),
                List.of(TemporaryFolder.audioOf(Objects.requireNonNull(set))));
      }
      if (!spotters.isEmpty()) {
        runs.addAll(runSpotters(index == null ? temporary.path() : index, reference));
      }
    }
    runs.addAll(hitFileRuns);
    show(runs);
    return allRead ? ExitCode.OK : ExitStatus.FAILED;
  }

  /** Rejects bad options and unusable output paths before the slow indexing and searching start. */
  private void validateOptions() throws IOException {
    require(
        set != null || (nist != null && (index != null || spotters.isEmpty())),
        "give a SET, or NIST's three files with --index or --hits");
    require(
        kwslist == null || !protocolOnly,
        "--kwslist needs the hits that --protocol-only leaves out");
    require(
        Stream.of(truePositives, falsePositives)
            .allMatch(rate -> rate == null || (rate >= 0 && rate <= 1)),
        "a rate must be from 0 to 1");
    for (String spotter : spotters) {
      options(spotter);
    }
    for (Path file : Stream.of(report, kwslist).filter(Objects::nonNull).toList()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          || !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
        throw new IOException(file + " exists already, or its folder does not");
      }
    }
  }

  private Reference reference() throws IOException {
    Reference all =
        nist == null
            ? Reference.ofSet(Objects.requireNonNull(set), indexing.codePage())
            : Reference.ofNist(nist.kwlist, nist.ecf, nist.rttm, indexing.codePage());
    return group == null ? all : all.only(group);
  }

  private List<Outcome> runSpotters(Path folder, Reference reference) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    List<Outcome> runs = new ArrayList<>();
    try (var opened = SpeechIndex.open(folder)) {
      warnOfSuppliedText(opened, err);
      for (String spotter : spotters) {
        err.println("Measuring " + spotter + "...");
        runs.add(
            Outcome.of(
                spotter,
                reference,
                new Searcher(opened),
                options(spotter),
                !protocolOnly,
                warning -> Messages.print(err, "warning: " + warning)));
      }
    }
    return runs;
  }

  /** A reference is often made from the very transcripts that lie beside the recordings. */
  private static void warnOfSuppliedText(SpeechIndex index, PrintWriter err) throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      snapshot.catalogue().recordings().stream()
          .filter(recording -> !recording.captionStamp().isEmpty())
          .findFirst()
          .ifPresent(
              recording ->
                  Messages.print(
                      err,
                      "warning: the search uses the captions or transcript beside "
                          + recording.name()
                          + ". If the reference was made from such files, the figures are too"
                          + " high: move them out of the folder"));
    }
  }

  private SearchOptions options(String spotter) throws IOException {
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withSpotter(spotter)
            .withLimit(limit)
            .withMinConfidence(0)
            .withLexicon(lexicon.read(indexing.codePage()));
    return indexing.model.given().map(options::withModel).orElse(options);
  }

  private void show(List<Outcome> runs) throws IOException {
    var results = new Results(runs);
    Optional.ofNullable(truePositives).ifPresent(results::findTruePositiveRate);
    Optional.ofNullable(falsePositives).ifPresent(results::findFalsePositiveRate);
    PrintWriter out = command.commandLine().getOut();
    (json ? results.json() : results.text()).lines().map(Messages::sanitise).forEach(out::println);
    Messages.requireWritten(out);
    if (report != null) {
      Files.writeString(report, results.html(), StandardOpenOption.CREATE_NEW);
    }
    if (kwslist != null) {
      Files.writeString(kwslist, runs.get(0).kwslist(), StandardOpenOption.CREATE_NEW);
    }
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), problem);
    }
  }
}
