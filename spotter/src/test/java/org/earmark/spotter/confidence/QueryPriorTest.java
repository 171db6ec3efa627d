package org.earmark.spotter.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.Test;

class QueryPriorTest {
  private static final long HOUR = 3600 * FrameSpan.FRAMES_PER_SECOND;

  /** A lone hit is right as often as the spotter says in an hour, and a tenth as often in 100. */
  private static QueryPrior fitted() {
    var random = new Random(1);
    List<LogisticRegression.Case> cases = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      double confidence = random.nextDouble(0.15, 0.99);
      int hours = n % 2 == 0 ? 1 : 100;
      double odds = confidence / (1 - confidence) / Math.sqrt(hours);
      cases.add(
          lone(hours, confidence).caseOf(confidence, random.nextDouble() < odds / (1 + odds)));
    }
    return QueryPrior.fit(cases);
  }

  private static QueryPrior.Evidence lone(int hours, double confidence) {
    return new QueryPrior.Evidence(hours * HOUR, List.of(confidence));
  }

  @Test
  void learnsThatTheSameMatchIsLessLikelyInMoreSpeechAndKeepsThatAsText() throws IOException {
    var written = new Properties();
    written.load(new StringReader(fitted().toText()));
    QueryPrior prior = QueryPrior.read(key -> Double.parseDouble(written.getProperty(key)));

    assertThat(prior.correction(lone(1, 0.9)).applyAsDouble(0.9)).isCloseTo(0.9, within(0.02));
    assertThat(prior.correction(lone(100, 0.9)).applyAsDouble(0.9))
        .isCloseTo(9 / 19.0, within(0.03));
  }

  @Test
  void keepsTheOrderAndNeverRaisesTheOddsByMoreThanItsLimit() {
    DoubleUnaryOperator correction =
        QueryPrior.read(
                key -> key.equals("prior.bias") ? 5 : key.equals("prior.log_odds") ? -0.5 : 0)
            .correction(lone(1, 1));

    assertThat(DoubleStream.of(0, 1e-9, 0.01, 0.5, 0.999, 1).map(correction).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(correction.applyAsDouble(0.5)).isCloseTo(10 / 11.0, within(1e-9));
  }

  @Test
  void theEvidenceOfTwoShardsIsThatOfTheirSpeechTogether() {
    List<Double> all = new Random(2).doubles(200).boxed().toList();

    assertThat(
            QueryPrior.Evidence.of(3, all.stream().limit(70))
                .plus(QueryPrior.Evidence.of(4, all.stream().skip(70))))
        .isEqualTo(QueryPrior.Evidence.of(7, all.stream()));
  }
}
