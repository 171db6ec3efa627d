package org.earmark.spotter.example;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * Turns the measures of a match into the log-odds that it is right, by logistic regression. The
 * training speakers are few, so more terms, such as each measure times the length, fail on others.
 */
public final class ExampleCalibration {
  private static final List<ExampleMatch.Measure> MEASURES = List.of(ExampleMatch.Measure.values());
  private static final int TERMS = MEASURES.size();
  private static final double RIDGE = 0.05;

  /** Gives every match even odds. */
  public static final ExampleCalibration NONE = new ExampleCalibration(new double[TERMS]);

  /** A training example. */
  public record Trial(ExampleMatch match, boolean right) {}

  private final double[] weights;

  private ExampleCalibration(double[] weights) {
    this.weights = weights;
  }

  /** Reads the weights by the keys that {@link #toText} writes. */
  public static ExampleCalibration read(ToDoubleFunction<String> weight) {
    return new ExampleCalibration(
        IntStream.range(0, TERMS).mapToObj(ExampleCalibration::key).mapToDouble(weight).toArray());
  }

  public static ExampleCalibration fit(List<Trial> trials) {
    return new ExampleCalibration(
        LogisticRegression.fit(
            trials.stream()
                .map(trial -> new LogisticRegression.Case(terms(trial.match()), 0, trial.right()))
                .toList(),
            TERMS,
            RIDGE));
  }

  /** Returns the lines of a properties file. */
  public String toText() {
    return IntStream.range(0, TERMS)
        .mapToObj(term -> String.format(Locale.ROOT, "%s = %.6g\n", key(term), weights[term]))
        .collect(joining());
  }

  public double logOdds(ExampleMatch match) {
    return LogisticRegression.dot(weights, terms(match));
  }

  private static double[] terms(ExampleMatch match) {
    double[] terms = new double[TERMS];
    Arrays.setAll(terms, term -> match.value(MEASURES.get(term)));
    return terms;
  }

  private static String key(int term) {
    return "example." + MEASURES.get(term).name().toLowerCase(Locale.ROOT);
  }
}
