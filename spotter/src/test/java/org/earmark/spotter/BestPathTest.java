package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BestPathTest {
  @Example
  void decodesEachPhonemeOnceAndNoSilence() {
    Speech speech = Fixtures.saying("SIL K AE T SIL T UW", new Random(0), 1);

    assertThat(BestPath.phonemes(speech.confidences(), new FrameSpan(0, speech.frames())))
        .isEqualTo(Fixtures.keyword("K AE T T UW").phonemes());
  }

  @Property(seed = "1", tries = 20)
  void noPathThroughThreeFramesScoresHigher(@ForAll long seed) {
    Posteriorgram confidences = Fixtures.randomSpeech(new Random(seed), 3).confidences();
    double best = Double.NEGATIVE_INFINITY;
    for (Phoneme a : Phoneme.ALL) {
      for (Phoneme b : Phoneme.ALL) {
        for (Phoneme c : Phoneme.ALL) {
          best = Math.max(best, score(confidences, List.of(a, b, c)));
        }
      }
    }

    assertThat(
            score(
                confidences,
                BestPath.frames(confidences, new FrameSpan(0, 3), BestPath.CHANGE_COST)))
        .isEqualTo(best);
  }

  private static double score(Posteriorgram confidences, List<Phoneme> path) {
    double score = 0;
    for (int t = 0; t < path.size(); t++) {
      score += confidences.confidence(path.get(t).column(), t);
      score -= t > 0 && path.get(t) != path.get(t - 1) ? BestPath.CHANGE_COST : 0;
    }
    return score;
  }
}
