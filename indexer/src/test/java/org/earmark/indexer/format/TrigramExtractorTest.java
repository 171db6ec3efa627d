package org.earmark.indexer.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.earmark.spotter.Phoneme.AE;
import static org.earmark.spotter.Phoneme.EH;
import static org.earmark.spotter.Phoneme.K;
import static org.earmark.spotter.Phoneme.SIL;
import static org.earmark.spotter.Phoneme.T;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.junit.jupiter.api.Test;

class TrigramExtractorTest {
  @Test
  void theSecondBestPhonemeGivesATrigramToo() {
    var confidences =
        posteriorgram(List.of(Map.of(K, 1.0), Map.of(AE, 0.8, EH, 0.2), Map.of(T, 1.0)));

    assertThat(TrigramExtractor.of(confidences))
        .containsExactlyInAnyOrder(
            new TrigramExtractor.Posting(TrigramExtractor.term(K, AE, T).bytes(), 3),
            new TrigramExtractor.Posting(TrigramExtractor.term(K, EH, T).bytes(), 3));
  }

  @Test
  void noTrigramCrossesASilence() {
    assertThat(
            TrigramExtractor.of(
                posteriorgram(
                    List.of(Map.of(K, 1.0), Map.of(AE, 1.0), Map.of(SIL, 1.0), Map.of(T, 1.0)))))
        .isEmpty();
  }

  /** Three frames for each map of probabilities. */
  private static Posteriorgram posteriorgram(List<Map<Phoneme, Double>> sounds) {
    List<float[]> rows = new ArrayList<>();
    for (Map<Phoneme, Double> sound : sounds) {
      float[] row = new float[Posteriorgram.COLUMNS];
      Arrays.fill(row, -10);
      sound.forEach(
          (phoneme, probability) -> row[phoneme.column()] = (float) Math.log(probability));
      rows.addAll(List.of(row, row, row));
    }
    return Posteriorgram.quantise(rows);
  }
}
