package org.earmark.spotter;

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
import org.apache.commons.math3.linear.ArrayRealVector;

class MaxAlignmentTest {
  @Property(seed = "1", tries = 400)
  void findsTheBestOfAllTimings(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int phonemes,
      @ForAll @IntRange(min = 1, max = 13) int frames) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, phonemes);
    Map<Phoneme, Durations.Spread> spreads = new EnumMap<>(Phoneme.class);
    Phoneme.ALL.forEach(
        p ->
            spreads.put(
                p, new Durations.Spread(1 + random.nextInt(3), 0.2 + random.nextDouble() / 3)));
    var window = new FrameSpan(0, frames).shift(random.nextInt(4));
    Speech speech = Fixtures.randomSpeech(random, window.end() + random.nextInt(3));
    var features = new FeatureFunctions(speech, keyword, new Durations(spreads), window);
    double[] weights = random.doubles(Feature.COUNT, -1, 1).toArray();
    int anchor = window.start() + random.nextInt(frames);
    List<List<FrameSpan>> timings = new ArrayList<>();
    enumerate(
        keyword, features, weights[Feature.PAUSE.index()] > 0, window, new ArrayList<>(), timings);
    timings.removeIf(
        timing -> timing.get(0).start() > anchor || timing.get(phonemes - 1).end() <= anchor);

    Optional<Alignment> found = MaxAlignment.search(features, keyword, weights, window, anchor);

    assertThat(found.isPresent()).isEqualTo(!timings.isEmpty());
    found.ifPresent(
        best -> {
          double most =
              timings.stream().mapToDouble(t -> features.score(t, weights)).max().orElseThrow();
          assertThat(best.score()).isCloseTo(most, within(1e-9));
          assertThat(best.phonemes()).isIn(timings);
          assertThat(
                  new ArrayRealVector(weights)
                      .dotProduct(new ArrayRealVector(features.of(best.phonemes()))))
              .isCloseTo(most, within(1e-9));
        });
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
    var features = new FeatureFunctions(speech, keyword, new Durations(Map.of()), window);

    Alignment best = MaxAlignment.search(features, keyword, weights, window, 9).orElseThrow();

    assertThat(best.phonemes())
        .containsExactly(new FrameSpan(3, 6), new FrameSpan(12, 15), new FrameSpan(15, 18));
  }

  private static void enumerate(
      Pronunciation keyword,
      FeatureFunctions features,
      boolean pauses,
      FrameSpan window,
      List<FrameSpan> prefix,
      List<List<FrameSpan>> timings) {
    int i = prefix.size();
    if (i == keyword.length()) {
      timings.add(List.copyOf(prefix));
      return;
    }
    int earliest = i == 0 ? window.start() : prefix.get(i - 1).end();
    int latest = i == 0 || (pauses && keyword.startsWord(i)) ? window.end() : earliest;
    for (int start = earliest; start <= latest; start++) {
      for (int end = start + 1;
          end <= Math.min(start + features.spread(i).maxFrames(), window.end());
          end++) {
        prefix.add(new FrameSpan(start, end));
        enumerate(keyword, features, pauses, window, prefix, timings);
        prefix.remove(i);
      }
    }
  }
}
