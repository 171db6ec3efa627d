package org.earmark.spotter.wordloop;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.FeatureFunctions;
import org.earmark.spotter.scoring.PhonemeStatistics;

class WordLoopTest {
  /**
   * Frames cost so little that the beam drops nothing, and no word is cheaper as an unknown one.
   */
  @Property(seed = "1", tries = 200)
  void theTreeFindsTheBestOfAllWordSequences(@ForAll long seed) {
    var random = new Random(seed);
    List<LexicalTree.Entry> words = new ArrayList<>();
    for (int n = 0; n < 6; n++) {
      String columns =
          random.ints(1 + random.nextInt(3), 1, 4).mapToObj(Character::toString).collect(joining());
      words.add(new LexicalTree.Entry(columns, random.nextFloat(), 2 + words.size()));
    }
    float[][] costs = Fixtures.randomScores(random, 7, Posteriorgram.COLUMNS);
    for (float[] row : costs) {
      for (int column = 0; column < row.length; column++) {
        row[column] = column == 0 ? 0.9f : -row[column] / 8;
      }
    }
    float[] outer = new float[8];
    float[] inner = new float[8];
    Arrays.fill(outer, 0.1f);
    Arrays.fill(inner, 0.05f);

    assertThat((double) new LexicalTree(words).search(costs, outer, inner).costs[7])
        .isCloseTo(rest(words, costs, 0), within(1e-4));
  }

  @Example
  void aKeywordLosesToTheCommonWordThatHoldsIt() {
    Pronunciation cat = word("K AE T", 6);
    var loop = new WordLoop(List.of(cat, word("K AE T AH L AO G", 9)));

    assertThat(posterior(loop, cat, "SIL K AE T SIL")).isCloseTo(0, within(0.6));
    assertThat(posterior(loop, cat, "SIL K AE T AH L AO G SIL")).isLessThan(-8);
  }

  @Example
  void anUnknownWordIsNotHeldAgainstItself() {
    var loop = new WordLoop(List.of(word("K AE T", 9)));

    assertThat(
            posterior(
                loop, word("Z UW M P IY", Pronunciation.UNKNOWN_RARITY), "SIL Z UW M P IY SIL"))
        .isPositive();
  }

  private static Pronunciation word(String phonemes, double unigramCost) {
    return new Pronunciation(Fixtures.keyword(phonemes).words(), 1, false, unigramCost);
  }

  /**
   * Returns the log-posterior of the keyword when it starts at frame 3, with three frames per
   * phoneme.
   */
  private static double posterior(WordLoop loop, Pronunciation keyword, String said) {
    Speech plain = Fixtures.saying(said, new Random(0), 0);
    var speech =
        new Speech(plain.features(), plain.confidences(), loop.scores(Fixtures.rows(plain)));
    var evidence =
        new Evidence(
            speech, keyword, PhonemeStatistics.UNTRAINED, new FrameSpan(0, speech.frames()));
    List<FrameSpan> timing =
        Alignment.even(keyword, new FrameSpan(3, 3 + 3 * keyword.length()), 0).phonemes();
    return FeatureFunctions.of(evidence, timing, 1)[Feature.WORD_LOOP_MEAN.index()];
  }

  private static double rest(List<LexicalTree.Entry> words, float[][] costs, int t) {
    if (t == costs.length) {
      return 0;
    }
    double best = costs[t][0] + rest(words, costs, t + 1);
    for (LexicalTree.Entry word : words) {
      best = Math.min(best, word.unigramCost() + 0.15 + inside(words, word.columns(), costs, t));
    }
    return best;
  }

  private static double inside(
      List<LexicalTree.Entry> words, String columns, float[][] costs, int start) {
    if (columns.isEmpty()) {
      return rest(words, costs, start);
    }
    double best = Double.POSITIVE_INFINITY;
    double sum = 0.05;
    for (int t = start; t < costs.length; t++) {
      sum += costs[t][columns.charAt(0)];
      best = Math.min(best, sum + inside(words, columns.substring(1), costs, t + 1));
    }
    return best;
  }
}
