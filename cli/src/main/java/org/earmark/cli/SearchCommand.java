package org.earmark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.QueryException;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.SpotterModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "search",
    description = "Prints where a word or a phrase was said, the likeliest place first.",
    footer = "%nExample: earmark search --index my-index \"budget deficit\" --format jsonl")
final class SearchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "QUERY", description = "A word, a name or a phrase.")
  private List<String> words = new ArrayList<>();

  @Option(names = "--queries", paramLabel = "FILE", description = "One query on each line.")
  private @Nullable Path queryFile;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most hits for each query. Default: ${DEFAULT-VALUE}.")
  private int limit = SearchOptions.DEFAULTS.limit();

  @Option(
      names = "--min-confidence",
      paramLabel = "P",
      description = "From 0 to 1. Default: ${DEFAULT-VALUE}.")
  private double minConfidence = SearchOptions.DEFAULTS.minConfidence();

  @Option(names = "--exhaustive", description = "Skip the candidate stage, and scan all speech.")
  private boolean exhaustive;

  @Option(
      names = "--spotter",
      paramLabel = "NAME",
      description =
          "learned (the default), journal (the paper's seven features) or sfr (the fast pass).")
  private String spotter = SpotterModel.LEARNED;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json or jsonl.")
  private AnswerPrinter.Format format = AnswerPrinter.Format.TABLE;

  @Mixin private IndexFolder index;

  @Override
  public Integer call() throws IOException {
    if (words.isEmpty() == (queryFile == null)) {
      throw new ParameterException(command.commandLine(), "give either a QUERY or --queries FILE");
    }
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withLimit(limit)
            .withMinConfidence(minConfidence)
            .withExhaustive(exhaustive)
            .withSpotter(spotter);
    List<String> queries =
        queryFile == null ? List.of(String.join(" ", words)) : QueryList.read(queryFile);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    var printer = new AnswerPrinter(format, queryFile != null, out, err);
    int status = ExitCode.OK;
    try (var opened = SpeechIndex.open(index.path)) {
      for (String query : queries) {
        try {
          printer.print(new Searcher(opened).search(query, options));
        } catch (QueryException e) {
          if (queryFile == null) {
            throw e;
          }
          Messages.print(err, queryFile + ": " + query + ": " + e.getMessage());
          status = Earmark.FAILED;
        }
        if (out.checkError()) {
          throw new IOException(
              "the results could not all be written: the output is closed or full");
        }
      }
    }
    printer.finish();
    return status;
  }
}
