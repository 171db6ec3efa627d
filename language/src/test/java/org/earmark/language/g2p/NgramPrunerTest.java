package org.earmark.language.g2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NgramPrunerTest {
  private static final int TOKENS = 4;

  @Property(seed = "1", tries = 30)
  void aStoredModelSumsToOneAndIsKneserNeysIfNothingIsPruned(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    // The tokens first occur in order, and the counts pass what one byte holds.
    int[] corpus =
        IntStream.range(0, 3000)
            .map(
                i ->
                    i < TOKENS
                        ? i
                        : i == 2999 || random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(TOKENS - 1))
            .toArray();
    double[][] discounts = KneserNeyModel.estimateDiscounts(corpus);
    var full = new KneserNeyModel(corpus, discounts);
    NgramModel whole = stored(NgramPruner.prune(full, discounts, Double.NEGATIVE_INFINITY));
    NgramModel pruned = stored(NgramPruner.prune(full, discounts, 0.5));

    for (int start = 0, end = 1; end < 200; start = corpus[end] == 0 ? end : start, end++) {
      int[] history = Arrays.copyOfRange(corpus, start, end);
      for (int token = 0; token < TOKENS; token++) {
        assertThat(whole.after(history).probability(token))
            .isCloseTo(full.after(history).probability(token), within(1e-6));
      }
      assertThat(IntStream.range(0, TOKENS).mapToDouble(pruned.after(history)::probability).sum())
          .isCloseTo(1, within(1e-6));
    }
  }

  private static NgramModel stored(PrunedNgramModel model) throws IOException {
    var bytes = new ByteArrayOutputStream();
    model.write(new DataOutputStream(bytes));
    return PrunedNgramModel.read(
        new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }
}
