package org.earmark.cli.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.cli.option.EncodingOption;
import org.earmark.cli.option.LexiconOption;
import org.earmark.cli.option.LiveInputOptions;
import org.earmark.cli.option.ModelOption;
import org.earmark.cli.output.Messages;
import org.earmark.search.LiveSearch;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.SpotterName;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "listen",
    description = "Watches a microphone, standard input or a growing file for keywords.",
    footer = "%nExample: earmark listen \"fire alarm\" --enrol nguyen=1.wav,2.wav,3.wav")
public final class ListenCommand implements Callable<Integer> {
  enum Format {
    TABLE,
    JSONL
  }

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "KEYWORD",
      description = "A word, a phrase as one argument, or /PHONEMES/.")
  private List<String> keywords = new ArrayList<>();

  @Option(
      names = "--enrol",
      paramLabel = "NAME=CLIP,CLIP,CLIP",
      description = "A keyword from clips in which it is said. Three are best.")
  private Map<String, String> enrolments = new LinkedHashMap<>();

  @Option(
      names = "--min-confidence",
      paramLabel = "P",
      description = "From 0 to 1. Default: ${DEFAULT-VALUE}.")
  private double minConfidence = 0.5;

  @Option(
      names = "--spotter",
      paramLabel = "NAME",
      description =
          "Default: learned. With viterbi, an enrolled keyword is a template of that one voice.")
  private String spotter = SpotterName.DEFAULT.toString();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or jsonl.")
  private Format format = Format.TABLE;

  @Mixin private LiveInputOptions input;
  @Mixin private ModelOption model;
  @Mixin private LexiconOption lexicon;
  @Mixin private EncodingOption text;

  @Override
  public Integer call() throws IOException {
    if (keywords.isEmpty() && enrolments.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give a KEYWORD or --enrol");
    }
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withMinConfidence(minConfidence)
            .withSpotter(spotter)
            .withLexicon(lexicon.read(text.codePage));
    Model used = model.orEmbedded();
    var search = new LiveSearch(used.spotter(), this::print);
    try (var analyser = new Analyser(used, 1)) {
      for (String keyword : keywords) {
        search.add(keyword.replaceAll("^\"|\"$", ""), options.withModel(used));
      }
      for (Map.Entry<String, String> enrolment : enrolments.entrySet()) {
        List<Path> clips = Arrays.stream(enrolment.getValue().split(",")).map(Path::of).toList();
        search.add(
            enrolment.getKey(),
            options
                .withModel(used)
                .withExamples(enrolment.getKey(), SpokenClips.read(clips, analyser)));
      }
      input.listen(analyser, search);
    }
    return ExitCode.OK;
  }

  /** Listening ends when nobody reads, as after {@code | head -1}. */
  private boolean print(LiveSearch.Detection seen) {
    PrintWriter out = command.commandLine().getOut();
    if (format == Format.JSONL) {
      out.println(
          JsonNodeFactory.instance
              .objectNode()
              .put("query", seen.keyword())
              .put("start", seen.startSeconds())
              .put("end", seen.endSeconds())
              .put("confidence", seen.confidence())
              .put("heard", seen.heardSeconds()));
    } else {
      out.printf(
          Locale.ROOT,
          "%.3f  %s  %s  %s%n",
          seen.confidence(),
          Messages.clock(seen.startSeconds()),
          Messages.clock(seen.endSeconds()),
          Messages.plain(seen.keyword()));
    }
    return !out.checkError();
  }
}
