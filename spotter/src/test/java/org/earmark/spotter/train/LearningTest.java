package org.earmark.spotter.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.scoring.Alignment;
import org.junit.jupiter.api.Test;

class LearningTest {
  @Test
  void anUpdateMakesTheMarginExactlyOne() {
    var learner = new PassiveAggressive(new double[2], new double[] {1, 1}, 100);

    learner.update(new double[] {3, 4});

    assertThat(learner.weights()).containsExactly(new double[] {0.12, 0.16}, within(1e-12));
  }

  @Test
  void anUpdateIsCappedByC() {
    var learner = new PassiveAggressive(new double[2], new double[] {1, 1}, 0.01);

    learner.update(new double[] {3, 4});

    assertThat(learner.weights()).containsExactly(new double[] {0.03, 0.04}, within(1e-12));
  }

  @Test
  void aPairWithMarginToSpareChangesNothing() {
    var learner = new PassiveAggressive(new double[] {1, 0}, new double[] {1, 1}, 1);

    learner.update(new double[] {2, -5});

    assertThat(learner.weights()).containsExactly(1, 0);
  }

  @Test
  void aScaleOfZeroLeavesAFeatureOut() {
    var learner = new PassiveAggressive(new double[2], new double[] {2, 0}, 100);

    learner.update(new double[] {4, 4});

    assertThat(learner.weights()).containsExactly(0.25, 0);
  }

  @Test
  void aucCountsATieAsHalf() {
    assertThat(RankingMetrics.auc(new double[] {3, 1}, new double[] {1, 2})).isEqualTo(2.5 / 4);
  }

  @Test
  void averagePrecisionCountsWhatWasNeverFound() {
    assertThat(RankingMetrics.averagePrecision(new double[] {3, 1}, new double[] {2}, 4))
        .isCloseTo((1 + 2 / 3.0) / 4, within(1e-12));
  }

  @Test
  void calibrationFindsHowEachLengthsScoresBehave() {
    var random = new Random(0);
    Pronunciation brief = Fixtures.keyword("K AE T S");
    Pronunciation lengthy = Fixtures.keyword("K AE T AH S T R AH F IY");
    List<Calibration.Trial> trials = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      double score = 2 * random.nextGaussian();
      trials.add(
          new Calibration.Trial(
              List.of(scored(brief, score)),
              350,
              random.nextDouble() < 1 / (1 + Math.exp(2 - score))));
      trials.add(
          new Calibration.Trial(
              List.of(scored(lengthy, score)),
              350,
              random.nextDouble() < 1 / (1 + Math.exp(-2 * score))));
    }

    Calibration fitted = Calibration.fit(trials, Calibration.TERMS);

    assertThat(fitted.probability(scored(brief, 2), 350)).isCloseTo(0.5, within(0.02));
    assertThat(fitted.probability(scored(lengthy, 1), 350)).isCloseTo(0.88, within(0.02));
  }

  @Test
  void aVeryLowScoreStaysImprobableInSpeechUnlikeAnyThatWasFitted() {
    var random = new Random(0);
    Pronunciation keyword = Fixtures.keyword("K AE T S");
    List<Calibration.Trial> trials = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      // The slope halves over the uncertainties seen, so extrapolation would make it negative.
      int uncertainty = 150 + random.nextInt(150);
      double score = random.nextGaussian();
      double slope = 4 - 2 * (uncertainty - 150) / 150.0;
      trials.add(
          new Calibration.Trial(
              List.of(scored(keyword, score)),
              uncertainty,
              random.nextDouble() < LogisticRegression.sigmoid(slope * score)));
    }

    assertThat(Calibration.fit(trials, Calibration.TERMS).probability(scored(keyword, -8), 700))
        .isLessThan(0.05);
  }

  private static Alignment scored(Pronunciation keyword, double score) {
    return Alignment.even(keyword, new FrameSpan(0, 40), score);
  }
}
