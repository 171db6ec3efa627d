package org.earmark.spotter.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Paths;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.Template;

class NormalisedViterbiTest {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  @Property(seed = "1", tries = 300)
  void theExactSearchIsBruteForceAndTokenPassingNeverBeatsIt(
      @ForAll long seed, @ForAll boolean constrained) {
    var random = new Random(seed);
    int states = 1 + random.nextInt(4);
    float[][] scores = Fixtures.randomScores(random, states, 1 + random.nextInt(12));
    int[] shortest = random.ints(states, 1, 3).toArray();
    int[] longest =
        Arrays.stream(shortest).map(n -> constrained ? n + random.nextInt(3) : 12).toArray();
    var search = new NormalisedViterbi(shortest, longest);
    double best = Paths.bestAverage(scores, s -> constrained ? shortest[s] : 1, s -> longest[s]);

    Optional<ScoredSpan> exact = search.exact(scores, constrained);
    Optional<ScoredSpan> fast = search.tokenPassing(scores, constrained);

    assertThat(exact.isPresent()).isEqualTo(best > NONE).isEqualTo(fast.isPresent());
    exact.ifPresent(found -> assertThat(found.score()).isCloseTo(best, within(1e-6)));
    fast.ifPresent(found -> assertThat(found.score()).isLessThanOrEqualTo(best + 1e-6));
  }

  @Property(seed = "2", tries = 100)
  void withFixedDurationsTokenPassingHasNoChoiceToGetWrong(@ForAll long seed) {
    var random = new Random(seed);
    int[] durations = random.ints(4, 1, 4).toArray();
    var search = new NormalisedViterbi(durations, durations);
    float[][] scores = Fixtures.randomScores(random, 4, 40);

    assertThat(search.tokenPassing(scores, true).orElseThrow().span())
        .isEqualTo(search.exact(scores, true).orElseThrow().span());
  }

  @Example
  void rankScoresAreAgainstTheNinetiethPercentile() {
    float[][] scores =
        IntStream.rangeClosed(0, 10).mapToObj(s -> new float[] {s}).toArray(float[][]::new);

    assertThat(NormalisedViterbi.ranked(scores)[4]).containsExactly(-5);
  }

  @Example
  void aTemplateFindsItsWordAmongOthers() {
    var random = new Random(0);
    var template =
        new Template(
            Stream.generate(() -> Fixtures.voicing("SIL K AE T S SIL", random)).limit(3).toList());
    Speech speech = Fixtures.voicing("B IH T S K AE T S B AH", random);

    Spotter.Detection found =
        template
            .spotter(SpotterName.parse("viterbi"))
            .judge(
                Candidate.inside(speech, Fixtures.keyword("K"), new FrameSpan(0, speech.frames())))
            .orElseThrow();

    assertThat(found.span().overlap(new FrameSpan(12, 24))).isGreaterThan(8);
    assertThat(found.span().length()).isLessThan(15);
  }

  @Example
  void spokenExamplesOutvoteOneThatWasMisrecognised() {
    var random = new Random(0);
    List<Speech> examples =
        Stream.of("SIL K AH T SIL", "SIL K AE T SIL", "K AE T")
            .map(said -> Fixtures.voicing(said, random))
            .toList();

    assertThat(SpokenExamples.pronunciations(examples).get(0)).hasToString("K AE T");
    assertThat(SpokenExamples.pronunciations(List.of(Fixtures.voicing("SIL SIL", random))))
        .isEmpty();
  }
}
