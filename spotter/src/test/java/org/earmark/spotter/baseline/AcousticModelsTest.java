package org.earmark.spotter.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.Phoneme;

class AcousticModelsTest {
  @Property(seed = "1", tries = 200)
  void viterbiFindsTheBestOfAllAlignments(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 12) int frames) {
    float[][] scores = Fixtures.randomScores(new Random(seed), 3, frames);
    double best = Double.NEGATIVE_INFINITY;
    for (int second = 1; second < frames; second++) {
      for (int third = second + 1; third < frames; third++) {
        best = Math.max(best, total(scores, 0, second, third, frames));
      }
    }

    assertThat(total(scores, ViterbiAlignment.align(scores, new int[3], frames)))
        .isCloseTo(best, within(1e-9));
  }

  @Example
  void tooFewFramesHaveNoAlignment() {
    assertThat(ViterbiAlignment.align(new float[3][2], new int[3], 2)).isEmpty();
  }

  @Example
  void aMixtureLearnsTwoModesAndKeepsToItsVarianceFloor() {
    var random = new Random(0);
    float[][] data = new float[1][4000];
    for (int t = 0; t < 4000; t++) {
      data[0][t] = t < 1000 ? -20 : (float) (10 + 2 * random.nextGaussian());
    }
    float[] floors = {1};

    float[] logs =
        GaussianMixture.cluster(data, 2, floors)
            .refine(data, floors)
            .logDensities(new float[][] {{-20, 10}});

    assertThat((double) logs[0])
        .isCloseTo(Math.log(0.25) + new NormalDistribution(0, 1).logDensity(0), within(0.01));
    assertThat((double) logs[1])
        .isCloseTo(Math.log(0.75) + new NormalDistribution(0, 2).logDensity(0), within(0.05));
  }

  @Example
  void phonemesOfOneMannerAreNearerInTheTree() {
    assertThat(PhonemeTree.distance(Phoneme.P.column(), Phoneme.T.column())).isEqualTo(2);
    assertThat(PhonemeTree.distance(Phoneme.P.column(), Phoneme.B.column())).isEqualTo(4);
    assertThat(PhonemeTree.distance(Phoneme.P.column(), Phoneme.IY.column())).isEqualTo(8);
  }

  private static double total(float[][] scores, int... starts) {
    return IntStream.range(0, scores.length)
        .mapToDouble(
            s -> IntStream.range(starts[s], starts[s + 1]).mapToDouble(t -> scores[s][t]).sum())
        .sum();
  }
}
