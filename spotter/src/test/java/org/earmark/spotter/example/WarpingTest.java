package org.earmark.spotter.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;

class WarpingTest {
  @Property(tries = 200, seed = "1")
  void theAlignmentIsTheBestOfAllThatCoverTheAnchor(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int states,
      @ForAll @IntRange(min = 1, max = 18) int frames) {
    var random = new Random(seed);
    float[][] scores = Fixtures.randomScores(random, states, frames);
    int anchor = random.nextBoolean() ? Candidate.ANYWHERE : random.nextInt(frames);
    double best =
        IntStream.range(0, anchor == Candidate.ANYWHERE ? frames : anchor + 1)
            .mapToDouble(start -> bruteForce(scores, 0, start, anchor))
            .max()
            .orElseThrow();

    Warping found = Warping.best(scores, anchor);

    assertThat(Arrays.stream(found.along(scores)).sum() - states * found.cost())
        .isCloseTo(best, within(1e-4));
    assertThat(found.span().end()).isGreaterThan(anchor);
  }

  @Property(tries = 50, seed = "1")
  void theNormaliserAgreesWithItsDefinition(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int frames) {
    var random = new Random(seed);
    float[] row = Fixtures.randomScores(random, 1, frames)[0];
    double[] weights = random.doubles(frames, 0.01, 1).toArray();
    int at = random.nextInt(frames);
    int[] near = IntStream.range(0, frames).filter(t -> Math.abs(t - at) <= 7).toArray();
    double mass = IntStream.of(near).mapToDouble(t -> weights[t]).sum();
    double mean = IntStream.of(near).mapToDouble(t -> weights[t] * row[t]).sum() / mass;
    double variance =
        IntStream.of(near).mapToDouble(t -> weights[t] * Math.pow(row[t] - mean, 2)).sum() / mass;

    assertThat((double) SlidingNormaliser.apply(new float[][] {row}, weights, 7, 0.1)[0][at])
        .isCloseTo((row[at] - mean) / Math.sqrt(variance + 0.1), within(1e-4));
  }

  @Example
  void aFramesValuesDoNotDependOnTheWindow() {
    Speech speech = Fixtures.randomSpeech(new Random(0), 120);

    Frames whole = Frames.of(speech, new FrameSpan(0, 120));
    Frames part = Frames.of(speech, new FrameSpan(50, 60));

    for (int k = 0; k < whole.cepstra.length; k++) {
      assertThat(part.cepstra[k])
          .containsExactly(Arrays.copyOfRange(whole.cepstra[k], 50, 60), within(1e-5f));
    }
  }

  private static double bruteForce(float[][] scores, int state, int next, int anchor) {
    if (state == scores.length) {
      return next > anchor ? 0 : Double.NEGATIVE_INFINITY;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int step = state == 0 ? 1 : 0; step <= 3 && next + step <= scores[0].length; step++) {
      double own =
          IntStream.range(step == 0 ? next - 1 : next, next + step)
              .mapToDouble(t -> scores[state][t])
              .average()
              .orElseThrow();
      best =
          Math.max(
              best,
              own - Warping.STEP_COSTS[step] + bruteForce(scores, state + 1, next + step, anchor));
    }
    return best;
  }
}
