package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The scores of a detection trial, in which one threshold is shared by all speakers and keywords.
 */
final class Detections {
  private static final double DETECTION_RATE = 0.95;

  private final List<Double> positives = new ArrayList<>();
  private final List<Double> negatives = new ArrayList<>();

  /** Adds a keyword's best score in a clip, or negative infinity if it had none. */
  void add(boolean said, double score) {
    (said ? positives : negatives).add(score);
  }

  /** Returns the highest threshold that detects 95% of the keywords that were said. */
  double threshold() {
    return positives.stream()
        .sorted(Comparator.reverseOrder())
        .skip((long) Math.ceil(DETECTION_RATE * positives.size()) - 1)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the false accept rate at {@link #threshold}, as a table's cell. */
  String falseAccepts() {
    return threshold() == Double.NEGATIVE_INFINITY
        ? "Never detects 95%"
        : falseAcceptsAt(threshold());
  }

  String falseAcceptsAt(double threshold) {
    return Table.percent(rate(negatives, threshold), 2);
  }

  String detectedAt(double threshold) {
    return Table.percent(rate(positives, threshold), 1);
  }

  private static double rate(List<Double> scores, double threshold) {
    return scores.stream().filter(score -> score >= threshold).count() / (double) scores.size();
  }
}
