package org.earmark.spotter.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.Paths;

class AverageObservationTest {
  @Property(seed = "1", tries = 300)
  void theSlidingModelFindsTheBestOfAllPaths(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int states) {
    var random = new Random(seed);
    float[][] scores = Fixtures.randomScores(random, states, states + random.nextInt(9));

    assertThat(new AverageObservation(scores).sliding().score())
        .isCloseTo(Paths.bestAverage(scores, s -> 1, s -> 99), within(1e-6));
  }

  @Property(seed = "2", tries = 300)
  void sfrReturnsTheSlidingModelsScoreAndSpan(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int states) {
    var random = new Random(seed);
    var search =
        new AverageObservation(Fixtures.randomScores(random, states, states + random.nextInt(80)));

    ScoredSpan sliding = search.sliding();
    ScoredSpan sfr = search.sfr();

    assertThat(sfr.score()).isCloseTo(sliding.score(), within(1e-9));
    assertThat(sfr.span()).isEqualTo(sliding.span());
  }

  @Property(seed = "3", tries = 300)
  void dfrReturnsItsDecisionInOnePass(@ForAll long seed) {
    var random = new Random(seed);
    float[][] scores = Fixtures.randomScores(random, 4, 30);
    double best = new AverageObservation(scores).sliding().score();
    double threshold = best + random.nextGaussian() / 4;
    var search = new AverageObservation(scores);

    assertThat(search.dfr(threshold).isPresent()).isEqualTo(best >= threshold);
    assertThat(search.updates()).isEqualTo((4 + 2) * 30);
  }
}
