package org.earmark.spotter.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.kernel.Kernel;
import org.earmark.spotter.kernel.ScalarKernel;

class MaxAlignmentTest {
  @Property(seed = "1", tries = 400)
  void findsTheBestOfAllTimings(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int phonemes,
      @ForAll @IntRange(min = 1, max = 13) int frames) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, phonemes);
    Map<Phoneme, Durations.Gaussian> gaussians = new EnumMap<>(Phoneme.class);
    Phoneme.ALL.forEach(
        p ->
            gaussians.put(
                p, new Durations.Gaussian(1 + random.nextInt(3), 0.2 + random.nextDouble() / 3)));
    var window = new FrameSpan(0, frames).shift(random.nextInt(4));
    Speech speech = Fixtures.randomSpeech(random, window.end() + random.nextInt(3));
    var rates = new Confusions.Rates(0.1, Map.of(Phoneme.B, 0.3));
    var statistics =
        new PhonemeStatistics(new Durations(gaussians), new Confusions(Map.of(Phoneme.AA, rates)));
    var evidence = new Evidence(speech, keyword, statistics, window);
    var weights = new Weights(random.doubles(Feature.COUNT, -1, 1).toArray(), random.nextBoolean());
    int anchor =
        random.nextInt(4) == 0 ? Candidate.ANYWHERE : window.start() + random.nextInt(frames);
    List<List<FrameSpan>> timings = new ArrayList<>();
    enumerate(evidence, weights, new ArrayList<>(), timings);
    timings.removeIf(
        timing ->
            anchor >= 0
                && (timing.get(0).start() > anchor || timing.get(phonemes - 1).end() <= anchor));

    Optional<Alignment> found = MaxAlignment.search(evidence, weights, anchor, new ScalarKernel());

    assertThat(found.isPresent()).isEqualTo(!timings.isEmpty());
    found.ifPresent(
        best -> {
          double maxScore =
              timings.stream()
                  .mapToDouble(t -> Alignment.of(evidence, weights, t).score())
                  .max()
                  .orElseThrow();
          assertThat(best.score()).isCloseTo(maxScore, within(4 * phonemes / PhonemeScores.SCALE));
          assertThat(timings.contains(best.phonemes())).isTrue();
        });
  }

  @Property(seed = "2", tries = 150)
  void theSimdKernelFindsTheScalarKernelsTiming(
      @ForAll long seed, @ForAll @IntRange(min = 8, max = 140) int frames) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, 1 + random.nextInt(8));
    var evidence =
        new Evidence(
            Fixtures.randomSpeech(random, frames),
            keyword,
            PhonemeStatistics.UNTRAINED,
            new FrameSpan(0, frames));
    var weights = new Weights(random.doubles(Feature.COUNT, -1, 1).toArray(), true);
    int anchor = random.nextInt(frames);

    assertThat(
            MaxAlignment.search(evidence, weights, anchor, Kernel.vector())
                .map(Alignment::phonemes))
        .isPresent()
        .isEqualTo(
            MaxAlignment.search(evidence, weights, anchor, new ScalarKernel())
                .map(Alignment::phonemes));
  }

  @Example
  void aPhraseMayHoldAPauseBetweenItsWords() {
    Speech speech = Fixtures.saying("K AY SIL SIL S OW K", new Random(0), 0);
    Pronunciation keyword = Fixtures.keyword("AY | S OW");
    double[] weights = new double[Feature.COUNT];
    weights[Feature.CONFIDENCE.index()] = 1;
    weights[Feature.PAUSE.index()] = 1;
    weights[Feature.LOG_RATE.index()] = 0.1;
    var window = new FrameSpan(0, speech.frames());

    Alignment best =
        MaxAlignment.align(
                new Candidate(speech, keyword, window, 9),
                PhonemeStatistics.UNTRAINED,
                new Weights(weights, true))
            .orElseThrow();

    assertThat(best.phonemes())
        .containsExactly(new FrameSpan(3, 6), new FrameSpan(12, 15), new FrameSpan(15, 18));
  }

  private static void enumerate(
      Evidence evidence, Weights weights, List<FrameSpan> prefix, List<List<FrameSpan>> timings) {
    int i = prefix.size();
    FrameSpan window = evidence.window;
    if (i == evidence.keyword.length()) {
      timings.add(List.copyOf(prefix));
      return;
    }
    int earliest = i == 0 ? window.start() : prefix.get(i - 1).end();
    int latest = i == 0 || weights.allowGapBefore(evidence.keyword, i) ? window.end() : earliest;
    int longest = evidence.statistics.durations().of(evidence.phoneme(i)).maxFrames();
    for (int start = earliest; start <= latest; start++) {
      for (int end = start + 1; end <= Math.min(start + longest, window.end()); end++) {
        prefix.add(new FrameSpan(start, end));
        enumerate(evidence, weights, prefix, timings);
        prefix.remove(i);
      }
    }
  }
}
