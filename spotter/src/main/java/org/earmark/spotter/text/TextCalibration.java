package org.earmark.spotter.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * Corrects a hit's log-odds by what the transcript says there, by logistic regression over {@link
 * TextFeatures}. The sound's log-odds are an offset, so text is evidence and never a gate.
 */
public final class TextCalibration {
  /** Changes no confidence. */
  public static final TextCalibration NONE =
      new TextCalibration(new double[TextFeatures.KEYS.size()]);

  private static final String PREFIX = "text.";
  private static final double RIDGE = 1;

  private final double[] weights;

  private TextCalibration(double[] weights) {
    this.weights = weights;
  }

  /** Each case has the terms of {@link TextFeatures}, and the sound's log-odds as its offset. */
  public static TextCalibration fit(List<LogisticRegression.Case> cases) {
    return new TextCalibration(LogisticRegression.fit(cases, TextFeatures.KEYS.size(), RIDGE));
  }

  /** From the value of each key in a model file. Empty if all of them are zero. */
  public static Optional<TextCalibration> read(ToDoubleFunction<String> values) {
    double[] weights = TextFeatures.KEYS.stream().map(PREFIX::concat).mapToDouble(values).toArray();
    return Arrays.stream(weights).allMatch(weight -> weight == 0)
        ? Optional.empty()
        : Optional.of(new TextCalibration(weights));
  }

  /** As lines of a model file. */
  public String toText() {
    var text = new StringBuilder();
    for (int n = 0; n < weights.length; n++) {
      text.append(
              String.format(
                  Locale.ROOT, "%s%s = %.6g", PREFIX, TextFeatures.KEYS.get(n), weights[n]))
          .append('\n');
    }
    return text.toString();
  }

  /** The probability that a hit is right, from the confidence that its sound gives. */
  public double confidence(Pronunciation keyword, double acoustic, TextMatch match) {
    double logOdds = LogisticRegression.logOdds(acoustic);
    double correction = LogisticRegression.dot(weights, TextFeatures.of(keyword, logOdds, match));
    return correction == 0 ? acoustic : LogisticRegression.sigmoid(logOdds + correction);
  }

  /** The summed negative log-likelihood of some cases. */
  public double loss(List<LogisticRegression.Case> cases) {
    return cases.stream()
        .mapToDouble(
            c ->
                Math.log1p(
                    Math.exp(
                        (c.positive() ? -1 : 1)
                            * (c.offset() + LogisticRegression.dot(weights, c.terms())))))
        .sum();
  }
}
