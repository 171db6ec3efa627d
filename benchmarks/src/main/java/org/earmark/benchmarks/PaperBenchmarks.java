package org.earmark.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.earmark.acoustics.Model;
import org.earmark.evaluation.Outcome;
import org.earmark.evaluation.Reference;
import org.earmark.evaluation.Results;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Aligner;
import org.earmark.search.Lexicon;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.search.SpotterFitting;
import org.earmark.search.Transcript;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.jspecify.annotations.Nullable;

/**
 * The program behind {@code benchmarks/papers}. It repeats the papers' experiments and writes the
 * resulting tables into a page of the manual.
 */
final class PaperBenchmarks {
  private static final List<String> SETS = List.of("clean", "phone", "hard", "talk");
  private static final List<String> PUBLISHED_AUC =
      List.of("0.996 / 0.941", "0.949 / 0.922", "0.942 / 0.88", "0.769 / 0.722");
  private static final int ABLATION_KEYWORDS = 300;

  /** The journal paper's spotter has only seven weights. */
  private static final int TIMING_KEYWORDS = 80;

  private final Path speech;
  private final Path work;
  private @Nullable VoiceActivationBenchmark voiceActivation;

  private PaperBenchmarks(Path speech, Path work) {
    this.speech = speech;
    this.work = work;
  }

  /**
   * The arguments are the folder of the speech sets, a work folder that holds the set {@code
   * phone}, the page to update, and optionally the names of the tables to measure. By default it
   * measures all tables.
   */
  public static void main(String[] args) throws Exception {
    Map<String, Callable<Table>> tables =
        new PaperBenchmarks(Path.of(args[0]), Path.of(args[1])).tables();
    List<String> names =
        args.length > 3 ? List.of(args).subList(3, args.length) : List.copyOf(tables.keySet());
    if (!tables.keySet().containsAll(names)) {
      throw new IllegalArgumentException("the tables are " + tables.keySet() + ", not " + names);
    }
    for (String name : names) {
      Duration before = cpuTime();
      ManualPage.fill(Path.of(args[2]), name, Objects.requireNonNull(tables.get(name)).call());
      System.err.println(name + " took " + cpuTime().minus(before).toSeconds() + " s of CPU");
    }
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private Map<String, Callable<Table>> tables() {
    Map<String, Callable<Table>> tables = new LinkedHashMap<>();
    tables.put("auc", this::auc);
    tables.put("sources", this::sources);
    tables.put("timings", this::timings);
    tables.put("edges", this::edges);
    tables.put("sliding", this::sliding);
    tables.put("digits", () -> voiceActivation().falseAccepts());
    tables.put("differences", () -> voiceActivation().differences());
    tables.put("enrolled", () -> ExampleBenchmark.digits(speech, work));
    tables.put("examples", () -> ExampleBenchmark.words(speech, work));
    tables.put(
        "ablation",
        () -> FeatureAblation.of(sampleKeywords(ABLATION_KEYWORDS, set("hard"), set("talk"))));
    return tables;
  }

  private VoiceActivationBenchmark voiceActivation() throws IOException {
    if (voiceActivation == null) {
      voiceActivation = new VoiceActivationBenchmark(speech);
    }
    return voiceActivation;
  }

  private Table auc() throws IOException {
    var table =
        new Table(
            "Set",
            "Keywords",
            "`journal`",
            "`hmm`",
            "Wilcoxon p",
            "The paper's two",
            "`workshop`",
            "`learned`",
            "`journal+kernel`");
    for (String set : SETS) {
      JsonNode results =
          runAucProtocol(
              set,
              SearchOptions.DEFAULTS,
              "journal",
              "hmm",
              "workshop",
              "learned",
              "journal+kernel");
      String p = String.format(Locale.ROOT, "%.0e", results.at("/wilcoxon/0/p").asDouble());
      table.row(
          "`" + set + "`",
          results.at("/runs/hmm/all/keywords"),
          auc(results, "journal"),
          auc(results, "hmm"),
          p,
          PUBLISHED_AUC.get(SETS.indexOf(set)),
          auc(results, "workshop"),
          auc(results, "learned"),
          auc(results, "journal+kernel"));
    }
    return table;
  }

  private Table sources() throws IOException {
    var table = new Table("Spotter", "Network's posteriors", "`+likelihoods`", "`+kernel`");
    for (String name : List.of("sfr", "viterbi+free", "viterbi", "viterbi+ranks")) {
      JsonNode results =
          runAucProtocol(
              "talk", SearchOptions.DEFAULTS, name, name + "+likelihoods", name + "+kernel");
      table.row(
          "`" + name + "`",
          auc(results, name),
          auc(results, name + "+likelihoods"),
          auc(results, name + "+kernel"));
    }
    return table;
  }

  private Table timings() throws IOException {
    Path aligned = Files.createDirectories(work.resolve("aligned/clean"));
    Files.copy(
        set("clean").resolve("words.ctm"),
        aligned.resolve("words.ctm"),
        StandardCopyOption.REPLACE_EXISTING);
    var table =
        new Table(
            "Phoneme times from", "Right hits that have them", "AUC on `hard`", "AUC on `talk`");
    for (Path set : List.of(set("clean"), aligned)) {
      List<Examples> keywords = sampleKeywords(TIMING_KEYWORDS, set);
      Model.embedded()
          .write(work.resolve("model"), SpotterExperiments.journal(keywords), Optional.empty());
      SearchOptions options = SearchOptions.DEFAULTS.withModel(Model.read(work.resolve("model")));
      table.row(
          set.equals(aligned) ? "`earmark align`" : "`phonemes.ctm`",
          Table.percent(SpotterExperiments.timedFraction(keywords), 0),
          auc(runAucProtocol("hard", options, "journal"), "journal"),
          auc(runAucProtocol("talk", options, "journal"), "journal"));
    }
    return table;
  }

  private Table edges() throws IOException {
    var table =
        new Table(
            "Set", "Words", "Timed", "Median edge error", "95th percentile", "Misfits reported");
    for (String set : List.of("clean", "hard")) {
      Map<String, List<Transcript.Word>> reference =
          Transcript.read(set(set).resolve("words.ctm"), UTF_8).recordings();
      Map<String, List<double[]>> exact = new HashMap<>();
      for (String line : Files.readAllLines(set(set).resolve("words.ctm"))) {
        String[] cells = line.split(" ", -1);
        exact
            .computeIfAbsent(cells[0], name -> new ArrayList<>())
            .add(new double[] {Double.parseDouble(cells[2]), Double.parseDouble(cells[3])});
      }
      var errors = new DescriptiveStatistics();
      int misfits = 0;
      try (var index = index(set);
          Snapshot snapshot = index.snapshot()) {
        for (Recording recording : snapshot.catalogue().recordings()) {
          String stem = Transcript.nameOf(recording.name());
          List<Transcript.Word> words = reference.getOrDefault(stem, List.of());
          String text = words.stream().map(Transcript.Word::text).collect(joining("\n"));
          Aligner.Result result =
              Aligner.align(
                  snapshot.utterancesIn(recording.id(), FrameSpan.ALL), text, Lexicon.EMPTY);
          misfits += result.misfits().size();
          for (Aligner.Word word : result.words()) {
            double[] times = exact.getOrDefault(stem, List.of()).get(word.line() - 1);
            errors.addValue(Math.abs(word.span().startSeconds() - times[0]));
            errors.addValue(Math.abs(word.span().endSeconds() - times[0] - times[1]));
          }
        }
      }
      int words = reference.values().stream().mapToInt(List::size).sum();
      table.row(
          "`" + set + "`",
          Table.fixed(words, 0),
          Table.percent(errors.getN() / 2.0 / words, 2),
          Table.fixed(1000 * errors.getPercentile(50), 0) + " ms",
          Table.fixed(1000 * errors.getPercentile(95), 0) + " ms",
          misfits);
    }
    return table;
  }

  private Table sliding() throws IOException {
    List<Pronunciation> keywords =
        Files.readAllLines(set("clean").resolve("keywords.tsv")).stream()
            .filter(row -> row.endsWith("\tlong"))
            .map(
                row ->
                    Searcher.pronounce(row.replace("\tlong", ""), SearchOptions.DEFAULTS)
                        .get(0)
                        .pronunciation())
            .toList();
    List<Speech> utterances = new ArrayList<>();
    try (var index = index("clean");
        Snapshot snapshot = index.snapshot()) {
      for (Recording recording : snapshot.catalogue().recordings().subList(0, 20)) {
        utterances.add(
            snapshot.utterancesIn(recording.id(), new FrameSpan(0, 500)).get(0).speech());
      }
    }
    return SpotterExperiments.sliding(keywords, utterances);
  }

  private JsonNode runAucProtocol(String set, SearchOptions options, String... spotters)
      throws IOException {
    Reference reference = AucSample.of(set(set), work.resolve("auc").resolve(set));
    List<Outcome> outcomes = new ArrayList<>();
    try (var index = index(set)) {
      for (String name : spotters) {
        outcomes.add(
            Outcome.of(
                name,
                reference,
                new Searcher(index),
                options.withSpotter(name),
                /* search= */ false,
                System.err::println));
      }
    }
    return new ObjectMapper().readTree(new Results(outcomes).json());
  }

  private static String auc(JsonNode results, String spotter) {
    return Table.fixed(results.at("/runs/" + spotter + "/all/AUC20").asDouble(), 4);
  }

  /**
   * Samples training keywords from the given sets, leaving out those that any set is evaluated on.
   */
  private List<Examples> sampleKeywords(int keywordsPerSet, Path... sets) throws IOException {
    List<String> reserved = new ArrayList<>();
    for (String set : SETS) {
      reserved.addAll(Files.readAllLines(set(set).resolve("queries.txt")));
    }
    var fitting = new SpotterFitting(reserved, keywordsPerSet);
    for (Path set : sets) {
      try (var index = index(set.getFileName().toString())) {
        fitting.add(index, set, UTF_8, System.err::println);
      }
    }
    return fitting.keywords();
  }

  private Path set(String name) {
    return (name.equals("phone") ? work : speech).resolve(name);
  }

  private SpeechIndex index(String set) throws IOException {
    return EmbeddedIndex.ofSet(set(set), work);
  }
}
