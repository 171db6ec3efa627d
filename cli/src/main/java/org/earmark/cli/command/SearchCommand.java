package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.acoustics.Analyser;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.option.EncodingOption;
import org.earmark.cli.option.LexiconOption;
import org.earmark.cli.option.ModelOption;
import org.earmark.cli.option.RecogniserOption;
import org.earmark.cli.output.AnswerPrinter;
import org.earmark.cli.output.AnswerSink;
import org.earmark.cli.output.ExportWriter;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.search.Answer;
import org.earmark.search.Library;
import org.earmark.search.QueryException;
import org.earmark.search.SearchOptions;
import org.earmark.search.check.CheckedSearch;
import org.earmark.search.export.ExportFormat;
import org.earmark.spotter.SpotterName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark search}: runs one query or a file of queries, and prints or exports the hits. */
@Command(
    name = "search",
    description = "Prints where a word or a phrase was said, the likeliest place first.",
    footer =
        "%nExample: earmark search --index my-index '\"budget deficit\" path:1984' --format csv")
public final class SearchCommand implements Callable<Integer> {
  /** The placeholder term that represents the {@code --example} clips in the query. */
  private static final String EXAMPLE = "example";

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
      names = "--inflections",
      description = "Also find each word's inflected forms, such as voted for vote.")
  private boolean inflections;

  @Option(names = "--all", description = "Give every hit, however many. It overrules --limit.")
  private boolean all;

  @Option(
      names = "--count-by",
      paramLabel = "FIELD",
      description =
          "Count the likely hits by recording, year or a metadata field. Give it again for more.")
  private List<String> facets = new ArrayList<>();

  @Option(
      names = "--spotter",
      paramLabel = "NAME",
      description =
          "learned (the default); or from the papers: journal, workshop, hmm, sliding, sfr, dfr, viterbi, viterbi-exact.")
  private String spotter = SpotterName.DEFAULT.toString();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table (the default), json, jsonl; or an export: csv, vtt, audacity, textgrid, clips.")
  private AnswerSink.Format format = AnswerSink.Format.TABLE;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for an export's files.")
  private @Nullable Path out;

  @Option(
      names = "--example",
      paramLabel = "CLIP",
      description =
          "Search for what is said in a clip. Give it again for more takes. A QUERY may add filters.")
  private List<Path> examples = new ArrayList<>();

  @Option(
      names = "--transcribe",
      description =
          "First give the speech around the best 20 hits its second pass, which the index keeps.")
  private boolean transcribe;

  @Mixin private RecogniserOption recogniser;
  @Mixin private BackendOptions backend;
  @Mixin private ModelOption model;
  @Mixin private LexiconOption lexicon;
  @Mixin private EncodingOption encoding;

  @Override
  public Integer call() throws IOException {
    if ((words.isEmpty() && examples.isEmpty()) == (queryFile == null)) {
      throw new ParameterException(
          command.commandLine(), "give either a QUERY or --queries FILE, or --example CLIP");
    }
    SearchOptions options = options();
    AnswerSink sink = sink();
    String typed =
        (examples.isEmpty() ? "" : EXAMPLE + (words.isEmpty() ? "" : " "))
            + String.join(" ", words);
    List<String> queries =
        queryFile == null ? List.of(typed) : QueryList.read(queryFile, encoding.codePage);
    PrintWriter results = command.commandLine().getOut();
    boolean allRan =
        backend.withLibrary(
            library -> {
              try (IndexQueue queue = secondPass()) {
                boolean ran = true;
                for (String query : queries) {
                  ran &= run(library, queue, query, options, sink);
                  Messages.requireWritten(results);
                }
                return ran;
              }
            });
    sink.finish();
    Messages.requireWritten(results);
    return allRan ? ExitCode.OK : ExitStatus.FAILED;
  }

  /** Null unless the hits are to be checked. */
  private @Nullable IndexQueue secondPass() throws IOException {
    recogniser.validate();
    return transcribe || recogniser.isRequested()
        ? recogniser.searchQueue(backend.indexer())
        : null;
  }

  private SearchOptions options() throws IOException {
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withLimit(all ? Integer.MAX_VALUE : limit)
            .withInflections(inflections)
            .withFacets(facets)
            .withMinConfidence(minConfidence)
            .withExhaustive(exhaustive)
            .withSpotter(spotter)
            .withLexicon(lexicon.read(encoding.codePage));
    options = model.given().map(options::withModel).orElse(options);
    if (examples.isEmpty()) {
      return options;
    }
    try (var analyser = new Analyser(model.orEmbedded(), 1)) {
      // The query's name is not how the keyword is spelled, so a transcript would count against it.
      return options.withExamples(EXAMPLE, SpokenClips.read(examples, analyser)).withoutText();
    }
  }

  private AnswerSink sink() {
    if (format.isExport()) {
      return new ExportWriter(ExportFormat.valueOf(format.name()), out, command.commandLine());
    }
    if (out != null) {
      throw new ParameterException(
          command.commandLine(), "--out goes with an export, such as --format csv");
    }
    return new AnswerPrinter(format, queryFile != null, command.commandLine().getOut());
  }

  /**
   * Runs one query and returns whether it was valid. An invalid query from a {@code --queries} file
   * is reported rather than thrown, so that the remaining queries still run.
   */
  private boolean run(
      Library library,
      @Nullable IndexQueue queue,
      String query,
      SearchOptions options,
      AnswerSink sink)
      throws IOException {
    PrintWriter err = command.commandLine().getErr();
    try {
      Answer answer =
          queue == null
              ? library.search(query, options)
              : CheckedSearch.search(library, queue::transcribeNow, query, options);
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
}
