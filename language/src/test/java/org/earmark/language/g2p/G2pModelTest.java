package org.earmark.language.g2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class G2pModelTest {
  private static final int TOKENS = 4;

  @Example
  void heldOutWordsHaveAtMostSevenPercentPhonemeError() {
    G2pErrors errors = G2pTraining.heldOutErrors(3);

    assertThat(errors.words()).isGreaterThan(4000);
    assertThat(errors.phonemeRate()).isLessThan(0.07);
  }

  @Example
  void editDistanceCountsEachKindOfEdit() {
    assertThat(
            G2pErrors.editDistance(
                Graphones.phonemes("K IH T AH N"), Graphones.phonemes("S IH T N Z")))
        .isEqualTo(3);
  }

  @Property(seed = "1", tries = 60)
  void lazyCountsGiveKneserNeysProbabilities(@ForAll long seed) {
    var random = new Random(seed);
    int[] corpus =
        IntStream.range(0, 400)
            .map(i -> i % 399 == 0 || random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(TOKENS - 1))
            .toArray();
    double[][] discounts = KneserNeyModel.estimateDiscounts(corpus);
    int end = 1 + random.nextInt(corpus.length - 1);
    int start = end - 1;
    while (corpus[start] != Graphones.WORD_BOUNDARY) {
      start--;
    }
    int[] history = Arrays.copyOfRange(corpus, start, end);

    NgramModel.Prediction next = new KneserNeyModel(corpus, discounts).after(history);

    for (int token = 0; token < TOKENS; token++) {
      assertThat(next.probability(token))
          .isCloseTo(byDefinition(corpus, discounts, history, token), within(1e-12));
    }
    assertThat(IntStream.range(0, TOKENS).mapToDouble(next::probability).sum())
        .isCloseTo(1, within(1e-12));
  }

  private static double byDefinition(int[] corpus, double[][] discounts, int[] history, int token) {
    double probability = 1.0 / TOKENS;
    int longest = Math.min(history.length, KneserNeyModel.ORDER - 1);
    for (int length = 0; length <= longest; length++) {
      int[] counts = new int[TOKENS];
      Set<List<Integer>> seen = new HashSet<>();
      for (int at = Math.max(length, 1); at < corpus.length; at++) {
        if (Arrays.equals(corpus, at - length, at, history, history.length - length, history.length)
            && (length == longest || seen.add(List.of(corpus[at - length - 1], corpus[at])))) {
          counts[corpus[at]]++;
        }
      }
      double[] d = discounts[length];
      double[] taken =
          Arrays.stream(counts).mapToDouble(c -> c == 0 ? 0 : d[Math.min(c, 3) - 1]).toArray();
      probability =
          (counts[token] - taken[token] + Arrays.stream(taken).sum() * probability)
              / Arrays.stream(counts).sum();
    }
    return probability;
  }
}
