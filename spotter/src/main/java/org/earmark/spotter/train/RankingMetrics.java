package org.earmark.spotter.train;

import java.util.Arrays;

/** How well one keyword's scores put its occurrences above its false alarms. */
public final class RankingMetrics {
  private RankingMetrics() {}

  /** Eq. 2: the share of pairs in which the positive scores higher. A tie counts as half. */
  static double auc(double[] positives, double[] negatives) {
    double wins = 0;
    for (double positive : positives) {
      for (double negative : negatives) {
        wins += positive > negative ? 1 : positive == negative ? 0.5 : 0;
      }
    }
    return wins / ((double) positives.length * negatives.length);
  }

  /** Average precision over {@code occurrences}, of which only the positives were found at all. */
  public static double averagePrecision(double[] positives, double[] negatives, int occurrences) {
    double sum = 0;
    for (double positive : positives) {
      double truePositives = Arrays.stream(positives).filter(score -> score >= positive).count();
      double falsePositives = Arrays.stream(negatives).filter(score -> score >= positive).count();
      sum += truePositives / (truePositives + falsePositives);
    }
    return sum / occurrences;
  }
}
