package org.earmark.spotter.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.junit.jupiter.api.Test;

/** The journal's seven, against its equations as they are printed. */
class FeatureFunctionsTest {
  private final Speech speech = Fixtures.randomSpeech(new Random(7), 30);
  private final Pronunciation keyword = Fixtures.keyword("K AE T");
  private final Durations durations =
      new Durations(
          Map.of(
              Phoneme.K, new Durations.Gaussian(4, 1),
              Phoneme.AE, new Durations.Gaussian(5, 2),
              Phoneme.T, new Durations.Gaussian(2, 1.5)));
  private final double[] phi =
      FeatureFunctions.of(
          new Evidence(
              speech,
              keyword,
              new PhonemeStatistics(durations, Confusions.NONE),
              new FrameSpan(5, 25)),
          List.of(new FrameSpan(8, 10), new FrameSpan(10, 15), new FrameSpan(15, 18)),
          1 / 3.0);

  @Test
  void distancesSpanEveryInnerBoundary() {
    for (int j = 1; j <= 4; j++) {
      double expected = (distance(10 - j, 10 + j) + distance(15 - j, 15 + j)) / 3 / 64;
      assertThat(phi[Feature.DISTANCE_1.index() + j - 1]).isCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void confidenceIsAMeanOfEachPhonemesMean() {
    double expected =
        (mean(Phoneme.K, 8, 10) + mean(Phoneme.AE, 10, 15) + mean(Phoneme.T, 15, 18)) / 3;

    assertThat(phi[Feature.CONFIDENCE.index()]).isCloseTo(expected, within(1e-9));
  }

  @Test
  void durationIsAMeanLogDensity() {
    double sum =
        new NormalDistribution(4, 1).logDensity(2)
            + new NormalDistribution(5, 2).logDensity(5)
            + new NormalDistribution(2, 1.5).logDensity(3);

    assertThat(phi[Feature.DURATION.index()]).isCloseTo(sum / 3, within(1e-9));
  }

  @Test
  void rateChangeComparesNeighbours() {
    // The rates are 0.5, 1 and 1.5.
    assertThat(phi[Feature.RATE_CHANGE.index()]).isCloseTo((0.25 + 0.25) / 3, within(1e-9));
  }

  @Test
  void theJournalHasSevenFeatures() {
    assertThat(Feature.journal()).hasSize(7).doesNotContain(Feature.WORD_START);
  }

  private double mean(Phoneme phoneme, int start, int end) {
    double sum = 0;
    for (int t = start; t < end; t++) {
      sum += speech.confidences().confidence(phoneme.column(), t);
    }
    return sum / (end - start);
  }

  private double distance(int a, int b) {
    double sum = 0;
    for (int k = 0; k < Speech.FEATURES; k++) {
      sum +=
          Math.pow(
              speech.features()[a * Speech.FEATURES + k]
                  - speech.features()[b * Speech.FEATURES + k],
              2);
    }
    return Math.sqrt(sum);
  }
}
