package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.spotter.scoring.Feature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpotterTrainerTest {
  private static final Pronunciation CATS = Fixtures.keyword("K AE T S");
  private static final SpotterModel MODEL = SpotterTrainer.train(keywords(30), line -> {});

  private static final Baselines BASELINES =
      Baselines.parse(Baselines.train(labelled(), keywords(30), line -> {}).toBytes());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "learned",
        "journal",
        "workshop",
        "hmm",
        "sliding",
        "sfr",
        "dfr",
        "viterbi",
        "viterbi-exact",
        "viterbi+free+ranks",
        "journal+kernel",
        "workshop+kernel",
        "sfr+kernel",
        "viterbi+likelihoods+ranks"
      })
  void everySpotterTellsTheKeywordFromItsNeighbour(String name) {
    var random = new Random(99);
    Spotter spotter = MODEL.spotter(SpotterName.parse(name), () -> BASELINES);

    Spotter.Detection positive = spotter.judge(candidate("SIL K AE T S SIL", random)).orElseThrow();
    Optional<Spotter.Detection> negative = spotter.judge(candidate("SIL K AH T S SIL", random));

    assertThat(positive.confidence()).isGreaterThan(0.5);
    assertThat(positive.span().middle()).isBetween(7, 10);
    assertThat(negative.map(Spotter.Detection::confidence).orElse(0.0)).isLessThan(0.5);
  }

  /** Raw likelihoods swing with the noise, so one pair says little. */
  @ParameterizedTest
  @ValueSource(strings = {"sliding+likelihoods", "viterbi+likelihoods"})
  void likelihoodsFavourTheKeywordOnAverage(String name) {
    var random = new Random(99);
    Spotter spotter = MODEL.spotter(SpotterName.parse(name), () -> BASELINES);
    ToDoubleFunction<String> total =
        said ->
            Stream.generate(() -> candidate(said, random))
                .limit(40)
                .flatMap(c -> spotter.judge(c).stream())
                .mapToDouble(Spotter.Detection::confidence)
                .sum();

    assertThat(total.applyAsDouble("SIL K AE T S SIL"))
        .isGreaterThan(1.5 * total.applyAsDouble("SIL K AH T S SIL"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "+likelihoods", "+kernel"})
  void dfrAcceptsWhatTheSlidingModelFindsLikely(String source) {
    var random = new Random(7);
    Spotter dfr = MODEL.spotter(SpotterName.parse("dfr" + source), () -> BASELINES);
    Spotter sliding = MODEL.spotter(SpotterName.parse("sliding" + source), () -> BASELINES);

    for (int n = 0; n < 40; n++) {
      Candidate candidate = candidate(n % 2 == 0 ? "SIL K AE T S SIL" : "SIL K AH T S SIL", random);
      assertThat(dfr.judge(candidate).isPresent())
          .isEqualTo(sliding.judge(candidate).orElseThrow().confidence() >= 0.5);
    }
  }

  @Test
  void spottingFindsEveryOccurrence() {
    Speech speech = Fixtures.voicing("SIL K AE T S SIL B IH SIL K AE T S SIL", new Random(3));

    assertThat(MODEL.spotter().spot(speech, CATS, new FrameSpan(0, speech.frames())))
        .filteredOn(found -> found.confidence() > 0.5)
        .extracting(found -> found.span().middle() / 6)
        .containsExactlyInAnyOrder(1, 5);
  }

  @Test
  void aWrongNameIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> SpotterName.parse("magic"))
        .hasMessageContaining("workshop, hmm, sliding");
    assertThatThrownBy(() -> SpotterName.parse("sfr+free"))
        .hasMessageEndingWith("choose from likelihoods, kernel");
    assertThatThrownBy(() -> SpotterName.parse("sfr+kernel+likelihoods"))
        .hasMessageContaining("not both");
  }

  @Test
  void damagedBaselinesAreRefused() {
    byte[] bytes = BASELINES.toBytes();
    bytes[99]++;

    assertThatThrownBy(() -> Baselines.parse(bytes)).hasMessageContaining("damaged");
  }

  @Test
  void anExplanationGivesTheHitsOwnConfidence() {
    Candidate candidate = candidate("SIL K AE T S SIL", new Random(5));
    Spotter.Detection hit = MODEL.spotter().judge(candidate).orElseThrow();

    Reasons reasons = MODEL.explain(candidate.speech(), CATS, hit.words().get(0)).orElseThrow();

    assertThat(reasons.confidence()).isCloseTo(hit.confidence(), within(1e-12));
    assertThat(reasons.phonemes()).hasSize(4);
    assertThat(reasons.shares())
        .containsOnlyKeys(Feature.trained().stream().map(Feature::key).toList());
  }

  @Test
  void croppingACandidateKeepsItsConfidence() {
    Candidate whole = candidate("SIL ".repeat(9) + "K AE T S" + " SIL".repeat(9), new Random(5));
    Spotter spotter = MODEL.spotter();

    assertThat(Examples.crop(whole).speech().frames()).isLessThan(whole.speech().frames());
    assertThat(spotter.judge(Examples.crop(whole)).orElseThrow().confidence())
        .isEqualTo(spotter.judge(whole).orElseThrow().confidence());
  }

  @Test
  void theJournalSpotterHasOnlyThePapersFeatures() {
    assertThat(MODEL.toText().lines().filter(line -> line.startsWith("journal.weight.")))
        .isNotEmpty()
        .allMatch(
            line ->
                line.matches(
                    "journal.weight.(distance_[1-4]|confidence|duration|rate_change) = .*"));
  }

  @Test
  void trainingGivesTheSameModelEachTime() {
    assertThat(SpotterTrainer.train(keywords(30), line -> {}).toText()).isEqualTo(MODEL.toText());
  }

  @Test
  void aModelSurvivesBeingWrittenAndRead() {
    assertThat(SpotterModel.parse(MODEL.toText()).toText()).isEqualTo(MODEL.toText());
  }

  @Test
  void aDamagedModelIsRefusedWithTheCause() {
    assertThatThrownBy(() -> SpotterModel.parse(MODEL.toText() + "sfr.calibration = 1 two"))
        .hasMessage("sfr.calibration must be numbers, not '1 two'");
    assertThatThrownBy(() -> SpotterModel.parse("format = 9")).hasMessageContaining("format is 9");
  }

  @Test
  void tooFewKeywordsAreRefused() {
    assertThatThrownBy(() -> SpotterTrainer.train(keywords(3), line -> {}))
        .hasMessageContaining("only 3 keywords");
  }

  private static List<Examples> keywords(int count) {
    var random = new Random(0);
    List<Examples> keywords = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      keywords.add(
          Examples.of(
              List.of(example("SIL K AE T S SIL", random)),
              List.of(
                  example("SIL K IH T S SIL", random),
                  example("SIL B AE T S SIL", random),
                  example("SIL K AE B S SIL", random)),
              1));
    }
    return keywords;
  }

  private static List<LabelledSpeech> labelled() {
    var random = new Random(0);
    List<LabelledSpeech> speech = new ArrayList<>();
    for (int n = 0; n < 60; n++) {
      List<String> names = new ArrayList<>(List.of("SIL", "K", "AE", "T", "S", "IH", "B", "AH"));
      Collections.shuffle(names, random);
      List<Segment> segments =
          IntStream.range(0, names.size())
              .mapToObj(
                  i -> new Segment(Phoneme.valueOf(names.get(i)), new FrameSpan(3 * i, 3 * i + 3)))
              .toList();
      speech.add(new LabelledSpeech(Fixtures.voicing(String.join(" ", names), random), segments));
    }
    return speech;
  }

  private static Examples.Place example(String said, Random random) {
    return new Examples.Place(List.of(candidate(said, random)));
  }

  private static Candidate candidate(String said, Random random) {
    Speech speech = Fixtures.voicing(said, random);
    return Candidate.around(speech, CATS, Fixtures.matches(speech, CATS, 1).get(0).span());
  }
}
