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

/** {@code earmark listen}: spots keywords in live audio, without an index. */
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
  @Mixin private EncodingOption encoding;

  @Override
  public Integer call() throws IOException {
    if (keywords.isEmpty() && enrolments.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give a KEYWORD or --enrol");
    }
    SearchOptions options =
        SearchOptions.DEFAULTS
            .withMinConfidence(minConfidence)
            .withSpotter(spotter)
            .withLexicon(lexicon.read(encoding.codePage));
    Model selectedModel = model.orEmbedded();
    var search = new LiveSearch(selectedModel.spotter(), this::print);
    try (var analyser = new Analyser(selectedModel, 1)) {
      for (String keyword : keywords) {
        search.add(keyword.replaceAll("^\"|\"$", ""), options.withModel(selectedModel));
      }
      for (Map.Entry<String, String> enrolment : enrolments.entrySet()) {
        List<Path> clips = Arrays.stream(enrolment.getValue().split(",")).map(Path::of).toList();
        search.add(
            enrolment.getKey(),
            options
                .withModel(selectedModel)
                .withExamples(enrolment.getKey(), SpokenClips.read(clips, analyser)));
      }
      input.listen(analyser, search);
    }
    return ExitCode.OK;
  }

  /**
   * Prints a detection. Returns false, which stops listening, once standard output is closed, as it
   * is after {@code | head -1}.
   */
  private boolean print(LiveSearch.Detection detection) {
    PrintWriter out = command.commandLine().getOut();
    if (format == Format.JSONL) {
      out.println(
          JsonNodeFactory.instance
              .objectNode()
              .put("query", detection.keyword())
              .put("start", detection.startSeconds())
              .put("end", detection.endSeconds())
              .put("confidence", detection.confidence())
              .put("heard", detection.heardSeconds()));
    } else {
      out.printf(
          Locale.ROOT,
          "%.3f  %s  %s  %s%n",
          detection.confidence(),
          Messages.timestamp(detection.startSeconds()),
          Messages.timestamp(detection.endSeconds()),
          Messages.sanitise(detection.keyword()));
    }
    return !out.checkError();
  }
}
