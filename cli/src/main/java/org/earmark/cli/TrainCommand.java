package org.earmark.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Model;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.SpotterFitting;
import org.earmark.spotter.SpotterModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    description = "Fits the spotter's weights and calibration to transcribed speech.",
    footer = "%nExample: earmark train my-speech --out my-model")
final class TrainCommand implements Callable<Integer> {
  private static final String AUDIO = "audio";
  private static final String WORDS = "words.ctm";
  private static final String QUERIES = "queries.txt";

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "SET",
      arity = "1..*",
      description =
          "Folders with "
              + AUDIO
              + "/ and "
              + WORDS
              + ". Keywords in a set's "
              + QUERIES
              + " are kept out of training.")
  private List<Path> sets;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The model folder to write.")
  private Path out;

  @Mixin private Indexing indexing;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = command.commandLine().getErr();
    Model model = indexing.model();
    var fitting = new SpotterFitting(reservedQueries());
    // Before the long work, so that a folder that cannot be made does not waste it.
    Files.createDirectories(out);
    boolean allRead = true;
    for (Path set : sets) {
      Path scratch = Files.createTempDirectory("earmark-train");
      try (Closeable unused = () -> IOUtils.rm(scratch)) {
        allRead &= indexing.run(indexing.indexer(scratch), List.of(set.resolve(AUDIO)));
        try (var index = SpeechIndex.open(scratch)) {
          int keywords = fitting.add(index, set.resolve(WORDS), indexing.codePage());
          err.println(
              "Drew "
                  + Messages.count(keywords, "keyword")
                  + " from "
                  + Messages.plain(set.toString())
                  + ".");
        }
      }
    }
    err.println("Learning the weights...");
    SpotterModel fitted;
    try {
      fitted = fitting.fit(command.commandLine().getOut()::println);
      command.commandLine().getOut().flush();
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    model.write(out, fitted);
    err.println(
        "Wrote " + Messages.plain(out.toString()) + ". Give it to earmark index with --model.");
    return allRead ? ExitCode.OK : Earmark.FAILED;
  }

  private List<String> reservedQueries() throws IOException {
    List<String> reserved = new ArrayList<>();
    for (Path set : sets) {
      if (!Files.isDirectory(set.resolve(AUDIO)) || !Files.isRegularFile(set.resolve(WORDS))) {
        throw new IOException(set + " must hold a folder " + AUDIO + " and a file " + WORDS);
      }
      if (Files.exists(set.resolve(QUERIES))) {
        reserved.addAll(QueryList.read(set.resolve(QUERIES), indexing.codePage()));
      }
    }
    return reserved;
  }
}
