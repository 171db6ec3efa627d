package org.earmark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Answer;
import org.earmark.search.QueryException;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.SpotterModel;
import org.earmark.webapp.Export;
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
    footer =
        "%nExample: earmark search --index my-index '\"budget deficit\" path:1984' --format csv")
final class SearchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "QUERY",
      description =
          "Words, \"a phrase\", AND, OR, NOT, \"two words\"~SECONDS, /PHONEMES/, field:value.")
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
      description =
          "table (the default), json, jsonl; or an export: csv, vtt, audacity, textgrid, clips.")
  private AnswerSink.Format format = AnswerSink.Format.TABLE;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for an export's files.")
  private @Nullable Path out;

  @Mixin private IndexFolder index;
  @Mixin private LexiconFile lexicon;
  @Mixin private TextOptions text;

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
            .withSpotter(spotter)
            .withLexicon(lexicon.read(text.codePage));
    AnswerSink sink = sink();
    List<String> queries =
        queryFile == null
            ? List.of(String.join(" ", words))
            : QueryList.read(queryFile, text.codePage);
    boolean allRan = true;
    try (var opened = SpeechIndex.open(index.path)) {
      for (String query : queries) {
        allRan &= run(new Searcher(opened), query, options, sink);
        checkOutput();
      }
    }
    sink.finish();
    checkOutput();
    return allRan ? ExitCode.OK : Earmark.FAILED;
  }

  private AnswerSink sink() {
    if (format.isExport()) {
      return new ExportWriter(Export.valueOf(format.name()), out, command.commandLine());
    }
    if (out != null) {
      throw new ParameterException(
          command.commandLine(), "--out goes with an export, such as --format csv");
    }
    return new AnswerPrinter(format, queryFile != null, command.commandLine().getOut());
  }

  /** One bad query in a list does not stop the others. */
  private boolean run(Searcher searcher, String query, SearchOptions options, AnswerSink sink)
      throws IOException {
    PrintWriter err = command.commandLine().getErr();
    try {
      Answer answer = searcher.search(query, options);
      answer.warnings().forEach(warning -> Messages.print(err, query + ": " + warning));
      sink.add(answer);
      return true;
    } catch (QueryException e) {
      if (queryFile == null) {
        throw e;
      }
      Messages.print(err, queryFile + ": " + query + ": " + e.getMessage());
      return false;
    }
  }

  private void checkOutput() throws IOException {
    if (command.commandLine().getOut().checkError()) {
      throw new IOException("the results could not all be written: the output is closed or full");
    }
  }
}
