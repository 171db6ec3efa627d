package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earmark.acoustics.Model;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.SpotterFitting;
import org.earmark.spotter.SpotterModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark train}: fits the spotters to transcribed speech, and writes a model folder. */
@Command(
    name = "train",
    description = "Fits the spotters, the HMM and the kernel classifier to transcribed speech.",
    footer = "%nExample: earmark train my-speech --out my-model")
public final class TrainCommand implements Callable<Integer> {
  private static final String QUERIES = "queries.txt";

  private interface KeywordSampling {
    int from(SpeechIndex index, Path set, Charset codePage, Consumer<String> warnings)
        throws IOException;
  }

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "SET",
      arity = "1..*",
      description =
          "Folders of recordings, each with its transcript beside it as a .txt file, or all with words.ctm. Keywords in a set's "
              + QUERIES
              + " are kept out of training.")
  private List<Path> sets;

  @Option(
      names = "--verifier-sets",
      arity = "1..*",
      paramLabel = "SET",
      description = "More sets, for the verifier alone. The others then fit only its output.")
  private List<Path> verifierSets = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The model folder to write.")
  private Path out;

  @Option(
      names = "--no-baselines",
      description =
          "Leave out the HMM and the kernel classifier, which the default spotter does not use.")
  private boolean noBaselines;

  @Option(
      names = "--keywords",
      paramLabel = "N",
      description = "The most to draw from each set. Default: ${DEFAULT-VALUE}.")
  private int keywordsPerSet = 1000;

  @Mixin private IndexingOptions indexing;

  @Override
  public Integer call() throws IOException {
    if (keywordsPerSet < 1) {
      throw new ParameterException(command.commandLine(), "--keywords must be at least 1");
    }
    PrintWriter err = command.commandLine().getErr();
    Model model = indexing.model.orEmbedded();
    var fitting = new SpotterFitting(reservedQueries(), keywordsPerSet);
    // Check that the output folder can be created before the slow training starts.
    boolean isNew = !Files.exists(out);
    Files.createDirectories(out);
    if (isNew) {
      // Remove it again, so that a run that fails leaves no empty folder behind.
      Files.delete(out);
    }
    boolean allRead = true;
    for (Path set : sets) {
      allRead &= sampleKeywords(set, fitting::add);
    }
    for (Path set : verifierSets) {
      allRead &= sampleKeywords(set, fitting::addForVerifier);
    }
    try {
      err.println("Learning the weights...");
      SpotterModel fitted = fitting.fit(this::report);
      model.write(out, fitted, Optional.empty());
      if (!noBaselines) {
        err.println("Learning the HMM and the kernel classifier...");
        model.write(out, fitted, Optional.of(fitting.fitBaselines(this::report)));
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    err.println(
        "Wrote " + Messages.sanitise(out.toString()) + ". Give it to earmark index with --model.");
    return allRead ? ExitCode.OK : ExitStatus.FAILED;
  }

  /**
   * Indexes a set in a temporary folder and samples training keywords from it. Returns whether all
   * of its recordings could be read.
   */
  private boolean sampleKeywords(Path set, KeywordSampling sampling) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    try (var temporary = TemporaryFolder.create()) {
      boolean allRead =
          indexing.run(
              indexing.configure(new Indexer(temporary.path())),
              List.of(TemporaryFolder.audioOf(set)));
      try (var index = SpeechIndex.open(temporary.path())) {
        int keywords =
            sampling.from(
                index,
                set,
                indexing.codePage(),
                warning -> Messages.print(err, "warning: " + warning));
        err.println(
            "Drew "
                + Messages.count(keywords, "keyword")
                + " from "
                + Messages.sanitise(set.toString())
                + ".");
      }
      return allRead;
    }
  }

  private void report(String line) {
    command.commandLine().getOut().println(line);
    command.commandLine().getOut().flush();
  }

  private List<String> reservedQueries() throws IOException {
    List<String> reserved = new ArrayList<>();
    for (Path set : Stream.concat(sets.stream(), verifierSets.stream()).toList()) {
      TemporaryFolder.audioOf(set);
      if (Files.exists(set.resolve(QUERIES))) {
        reserved.addAll(QueryList.read(set.resolve(QUERIES), indexing.codePage()));
      }
    }
    return reserved;
  }
}
