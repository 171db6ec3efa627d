package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpotterTrainerTest {
  private static final Pronunciation CATS = Fixtures.keyword("K AE T S");
  private static final SpotterModel MODEL = SpotterTrainer.train(keywords(30), line -> {});

  @Test
  void everySpotterTellsTheKeywordFromItsNeighbour() {
    var random = new Random(99);
    Candidate right = candidate("SIL K AE T S SIL", random);
    Candidate wrong = candidate("SIL K AH T S SIL", random);
    for (String name : SpotterModel.SPOTTERS) {
      assertThat(MODEL.spotter(name).judge(right).orElseThrow().confidence())
          .as(name)
          .isGreaterThan(0.5);
      assertThat(MODEL.spotter(name).judge(wrong).orElseThrow().confidence())
          .as(name)
          .isLessThan(0.5);
    }
  }

  @Test
  void anExplanationGivesTheHitsOwnConfidence() {
    Candidate candidate = candidate("SIL K AE T S SIL", new Random(5));
    Spotter.Detection hit = MODEL.spotter(SpotterModel.LEARNED).judge(candidate).orElseThrow();

    Reasons reasons = MODEL.explain(candidate.speech(), CATS, hit.words().get(0)).orElseThrow();

    assertThat(reasons.confidence()).isCloseTo(hit.confidence(), within(1e-12));
    assertThat(reasons.phonemes()).hasSize(4);
    assertThat(reasons.shares()).hasSize(Feature.COUNT);
  }

  @Test
  void croppingACandidateKeepsItsConfidence() {
    Candidate whole = candidate("SIL ".repeat(9) + "K AE T S" + " SIL".repeat(9), new Random(5));
    Spotter spotter = MODEL.spotter(SpotterModel.LEARNED);

    assertThat(whole.cropped().speech().frames()).isLessThan(whole.speech().frames());
    assertThat(spotter.judge(whole.cropped()).orElseThrow().confidence())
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
        .hasMessage("sfr.calibration must be 50 number(s), not '1 two'");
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
              List.of(place("SIL K AE T S SIL", random)),
              List.of(place("SIL K IH T S SIL", random), place("SIL B AE T S SIL", random)),
              1));
    }
    return keywords;
  }

  private static List<Candidate> place(String said, Random random) {
    return List.of(candidate(said, random));
  }

  private static Candidate candidate(String said, Random random) {
    Speech speech = Fixtures.saying(said, random, 0.5);
    return new Candidate(speech, CATS, Fixtures.matches(speech, CATS, 1).get(0));
  }
}
