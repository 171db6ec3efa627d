package org.earmark.search;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.earmark.acoustics.Model;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.language.UserLexicon;
import org.earmark.search.execution.GeneralWeights;
import org.earmark.search.execution.SearchSettings;
import org.earmark.search.execution.SpotterConfig;
import org.earmark.search.text.HitScorer;
import org.earmark.spotter.Internal;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * How to search. Immutable: start from {@link #DEFAULTS}. A bad value is a {@link QueryException}.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SearchOptions {
  /** The 50 best hits with a confidence of 0.1 or more, through the candidate stage. */
  public static final SearchOptions DEFAULTS = new SearchOptions(new Values());

  /**
   * The phonemes recognised in spoken examples have errors, so their trigrams miss some
   * occurrences. An index of up to this many documents, about 100 hours, is quick enough to scan
   * instead.
   */
  private static final int MAX_SCANNED_FOR_EXAMPLES = 40_000;

  /** Changed only on a copy, before the options that hold it are made. */
  private static final class Values {
    int offset;
    int limit = 50;
    double minConfidence = 0.1;
    boolean exhaustive;
    boolean usesText = true;
    boolean inflections;
    List<String> facets = List.of();
    SpotterName spotter = SpotterName.DEFAULT;
    Lexicon lexicon = Lexicon.EMPTY;

    /** Empty for all recordings. */
    String recordingId = "";

    Duration timeBudget = ChronoUnit.FOREVER.getDuration();

    /** Empty for the one that Earmark includes. */
    Optional<QueryPrior> prior = Optional.empty();

    Optional<HitScorer> scorer = Optional.empty();
    Optional<Model> model = Optional.empty();
    List<Enrolment> enrolments = List.of();

    List<Object> all() {
      return List.of(
          offset,
          limit,
          minConfidence,
          exhaustive,
          usesText,
          inflections,
          facets,
          spotter,
          lexicon,
          recordingId,
          timeBudget,
          prior,
          scorer,
          model,
          enrolments);
    }
  }

  private final Values values;

  private SearchOptions(Values values) {
    this.values = values;
  }

  /** Skips this many of the best hits, for paging. */
  public SearchOptions withOffset(int hits) {
    require(hits >= 0, "the offset must be 0 or more, not " + hits);
    return with(copy -> copy.offset = hits);
  }

  /** Sets the size of the page. {@link Integer#MAX_VALUE} gives every hit. */
  public SearchOptions withLimit(int hits) {
    require(hits >= 1, "the limit must be 1 or more, not " + hits);
    return with(copy -> copy.limit = hits);
  }

  public SearchOptions withMinConfidence(double probability) {
    require(
        probability >= 0 && probability <= 1,
        "the least confidence must be from 0 to 1, not " + probability);
    return with(copy -> copy.minConfidence = probability);
  }

  /** Whether to skip the candidate stage, and give every utterance to the fast pass. */
  public SearchOptions withExhaustive(boolean scanAll) {
    return with(copy -> copy.exhaustive = scanAll);
  }

  /**
   * Judges hits by their sound alone, as the training of the text calibration must.
   *
   * @hidden
   */
  @Internal
  public SearchOptions withoutText() {
    return with(copy -> copy.usesText = false);
  }

  /**
   * Corrects confidences with another prior, or with none, as training must.
   *
   * @hidden
   */
  @Internal
  public SearchOptions withPrior(QueryPrior prior) {
    return with(copy -> copy.prior = Optional.of(prior));
  }

  /**
   * Judges hits in other languages than English with another scorer, as training must.
   *
   * @hidden
   */
  @Internal
  public SearchOptions withScorer(HitScorer scorer) {
    return with(copy -> copy.scorer = Optional.of(scorer));
  }

  /** Whether a word also finds its inflected forms, such as "voted" for "vote". */
  public SearchOptions withInflections(boolean alsoInflected) {
    return with(copy -> copy.inflections = alsoInflected);
  }

  /**
   * Counts all the likely hits by the values of these fields, which takes longer for a common word.
   * A field is {@code recording}, {@code year} or a metadata field, and {@code *} stands for all of
   * them.
   */
  public SearchOptions withFacets(List<String> fields) {
    return with(copy -> copy.facets = List.copyOf(fields));
  }

  /** Selects the keyword spotter by a name from {@code docs/spotters.md}. */
  public SearchOptions withSpotter(String name) {
    try {
      return with(copy -> copy.spotter = SpotterName.parse(name));
    } catch (IllegalArgumentException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Uses a model's spotters, HMM and kernel classifier in place of the index's and Earmark's own.
   */
  public SearchOptions withModel(Model model) {
    return with(copy -> copy.model = Optional.of(model));
  }

  public SearchOptions withLexicon(Lexicon lexicon) {
    return with(copy -> copy.lexicon = lexicon);
  }

  /**
   * Query by example: defines a query word by clips of it being spoken. Choose the spotter first.
   * The default one matches a template of the clips and the phonemes recognised in them, a Viterbi
   * spotter gets a template of that one voice, and any other gets only the phonemes. So does Solr.
   */
  public SearchOptions withExamples(String word, List<Speech> clips) {
    var enrolment = new Enrolment(word, clips, values.spotter);
    return with(
        copy -> {
          copy.lexicon = copy.lexicon.with(enrolment.lexicon());
          copy.enrolments =
              Stream.concat(
                      copy.enrolments.stream().filter(e -> !e.defines(word)), Stream.of(enrolment))
                  .toList();
        });
  }

  /** Searches one recording alone. */
  public SearchOptions withRecording(Recording only) {
    return with(copy -> copy.recordingId = only.id());
  }

  /** Sets a timeout. A search that exceeds it returns its hits so far, marked as cut short. */
  public SearchOptions withTimeBudget(Duration longest) {
    return with(copy -> copy.timeBudget = longest);
  }

  /** Converts these options to Solr request parameters, which {@link #fromParameters} reads. */
  public Map<String, String> toParameters() {
    require(
        values.model.isEmpty() && values.enrolments.stream().noneMatch(Enrolment::needsTemplate),
        "a model or a template of your own cannot be sent to Solr");
    return Map.of(
        "start",
        Integer.toString(values.offset),
        "rows",
        Integer.toString(values.limit),
        "min_confidence",
        Double.toString(values.minConfidence),
        "exhaustive",
        Boolean.toString(values.exhaustive),
        "spotter",
        values.spotter.toString(),
        "lexicon",
        lexicon().toText(),
        "recording",
        values.recordingId,
        "budget",
        values.timeBudget.toString(),
        "inflections",
        Boolean.toString(values.inflections),
        "facets",
        String.join("\n", values.facets));
  }

  /**
   * Reads options from request parameters.
   *
   * @param given takes a parameter's name and default, and returns its value or that default
   */
  public static SearchOptions fromParameters(BinaryOperator<String> given) {
    Map<String, String> all = new HashMap<>(DEFAULTS.toParameters());
    all.replaceAll(given);
    UnaryOperator<String> value = name -> all.getOrDefault(name, "");
    try {
      return DEFAULTS
          .withOffset(Integer.parseInt(value.apply("start")))
          .withLimit(Integer.parseInt(value.apply("rows")))
          .withMinConfidence(Double.parseDouble(value.apply("min_confidence")))
          .withExhaustive(Boolean.parseBoolean(value.apply("exhaustive")))
          .withInflections(Boolean.parseBoolean(value.apply("inflections")))
          .withFacets(value.apply("facets").lines().toList())
          .withSpotter(value.apply("spotter"))
          .withLexicon(Lexicon.parse(value.apply("lexicon")))
          .withTimeBudget(Duration.parse(value.apply("budget")))
          .with(copy -> copy.recordingId = value.apply("recording"));
    } catch (NumberFormatException | DateTimeParseException e) {
      throw new QueryException(
          "start, rows and min_confidence are numbers, and budget is like PT30S ("
              + e.getMessage()
              + ")");
    }
  }

  int offset() {
    return values.offset;
  }

  public int limit() {
    return values.limit;
  }

  public double minConfidence() {
    return values.minConfidence;
  }

  /** These options, for a Lucene index whose speech is all of one network. */
  SearchSettings settings(SpotterModel indexModel) {
    return settings(spotterConfig(indexModel, Map.of(), IndexHeader.CURRENT_FORMAT));
  }

  /** These options, for an index that Earmark wrote. */
  SearchSettings settings(IndexHeader header) {
    return settings(spotterConfig(header.spotter(), header.otherSpotters(), header.format()));
  }

  private SearchSettings settings(SpotterConfig spotter) {
    return new SearchSettings(
        (long) values.offset + values.limit,
        !values.facets.isEmpty(),
        values.minConfidence,
        values.exhaustive,
        values.recordingId,
        values.timeBudget,
        spotter,
        values.scorer.orElse(evidence -> GeneralWeights.languages().confidence(evidence)));
  }

  /** The prior for the spotter's confidences in an index that Earmark wrote. */
  QueryPrior prior() {
    return values.prior.orElseGet(GeneralWeights::prior);
  }

  /** Empty for all recordings. */
  String recordingId() {
    return values.recordingId;
  }

  boolean inflections() {
    return values.inflections;
  }

  List<String> facets() {
    return values.facets;
  }

  UserLexicon lexicon() {
    return values.lexicon.entries();
  }

  Duration timeBudget() {
    return values.timeBudget;
  }

  /** Returns the length in frames of a word's template, if the word is matched by one. */
  OptionalInt templateFrames(String word) {
    return values.enrolments.stream()
        .filter(enrolment -> enrolment.defines(word))
        .flatMapToInt(enrolment -> enrolment.templateFrames(values.spotter).stream())
        .findAny();
  }

  /** Builds the chosen spotter for speech of one network. */
  Spotter spotterFor(SpotterModel indexModel) {
    return fit(values.model.map(Model::spotter).orElse(indexModel)).spotter();
  }

  /** Builds the chosen spotter for each network of an index. A given model stands for the first. */
  SpotterConfig spotterConfig(SpotterModel first, Map<String, SpotterModel> others, int format) {
    Map<String, SpotterConfig.Fitted> byNetwork = new HashMap<>();
    others.forEach((network, model) -> byNetwork.put(network, fit(model)));
    byNetwork.put("", fit(values.model.map(Model::spotter).orElse(first)));
    boolean isDefault = values.spotter.equals(SpotterName.DEFAULT);
    SpotterConfig.TextUse text =
        format == 1
            ? SpotterConfig.TextUse.FORMAT_1_CAPTIONS
            : isDefault ? SpotterConfig.TextUse.WORDS : SpotterConfig.TextUse.NONE;
    return new SpotterConfig(
        byNetwork,
        values.spotter.reranks(),
        isDefault,
        isDefault && values.enrolments.isEmpty(),
        values.usesText ? text : SpotterConfig.TextUse.NONE,
        isDefault && format > 1 ? prior() : QueryPrior.NONE);
  }

  private SpotterConfig.Fitted fit(SpotterModel model) {
    try {
      Spotter ordinary =
          model.spotter(
              values.spotter,
              () -> values.model.map(Model::baselines).orElseGet(Model::embeddedBaselines));
      return new SpotterConfig.Fitted(
          Enrolment.over(ordinary, values.spotter, values.enrolments), model);
    } catch (IllegalArgumentException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
  }

  /** Adapts these options to an index's size and network. */
  SearchOptions forIndex(Snapshot index) {
    boolean scansAll =
        !values.enrolments.isEmpty()
            && index.searcher().getIndexReader().numDocs() <= MAX_SCANNED_FOR_EXAMPLES;
    return (scansAll ? withExhaustive(true) : this).withModelFor(index);
  }

  /**
   * Spotter weights are valid only for the network that they were fitted to, so a model for another
   * network is refused.
   */
  private SearchOptions withModelFor(Snapshot index) {
    Model given = values.model.orElse(null);
    if (given == null || values.spotter.needsBaselines()) {
      return this;
    }
    return withModel(
        given
            .asIn(index.networkId(), index.spotter())
            .orElseThrow(
                () ->
                    new QueryException(
                        "that model is for another network than the index's. Index with it first")));
  }

  private SearchOptions with(Consumer<Values> change) {
    var copy = new Values();
    copy.offset = values.offset;
    copy.limit = values.limit;
    copy.minConfidence = values.minConfidence;
    copy.exhaustive = values.exhaustive;
    copy.usesText = values.usesText;
    copy.inflections = values.inflections;
    copy.facets = values.facets;
    copy.spotter = values.spotter;
    copy.lexicon = values.lexicon;
    copy.recordingId = values.recordingId;
    copy.timeBudget = values.timeBudget;
    copy.prior = values.prior;
    copy.scorer = values.scorer;
    copy.model = values.model;
    copy.enrolments = values.enrolments;
    change.accept(copy);
    return new SearchOptions(copy);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new QueryException(problem);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SearchOptions that && values.all().equals(that.values.all());
  }

  @Override
  public int hashCode() {
    return values.all().hashCode();
  }
}
