package org.earmark.spotter.train;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.earmark.spotter.Examples;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Weights;

/**
 * Learns the weights by the algorithm of Fig. 2, in rounds. Each round starts with hard negative
 * mining under the current weights.
 *
 * <p>The papers' spotters take a positive's true timing where it is known. The default one aligns
 * positives as it does negatives, which is also how a search will meet them.
 */
record WeightLearner(
    PhonemeStatistics statistics, SpotterName.Method method, Set<Feature> features) {
  private static final int ROUNDS = 2;
  private static final int CHECKS_PER_ROUND = 3;
  private static final int EPOCHS_PER_CHECK = 5;
  private static final double AGGRESSIVENESS = 0.002;

  /** Nearly any weights beat a random negative. Only the hardest teach anything. */
  private static final int HARD_NEGATIVES = 20;

  /** The averaged weights with the best AUC on the validation keywords. */
  Weights learn(List<Examples> training, List<Examples> validation) {
    double[] start = Feature.forcedAlignment();
    EnumSet.complementOf(EnumSet.copyOf(features)).forEach(left -> start[left.index()] = 0);
    Weights chosen = weights(start);
    var random = new Random(0);
    for (int round = 0; round < ROUNDS; round++) {
      List<Examples> hard = hardest(training, chosen);
      List<Examples> check = hardest(validation, chosen);
      var learner = new PassiveAggressive(chosen.values(), scales(hard, chosen), AGGRESSIVENESS);
      // At zero, gaps would stop being tried, and nothing could bring their weights back.
      learner.setLowerBound(Feature.PAUSE.index(), chosen.of(Feature.PAUSE) / 2);
      learner.setUpperBound(Feature.INSERTION.index(), chosen.of(Feature.INSERTION) / 4);
      double bestAuc = ScoredExamples.auc(rank(check, chosen));
      for (int i = 0; i < CHECKS_PER_ROUND; i++) {
        for (int step = 0; step < EPOCHS_PER_CHECK * hard.size(); step++) {
          learner.update(
              difference(
                  hard.get(random.nextInt(hard.size())), weights(learner.weights()), random));
        }
        double auc = ScoredExamples.auc(rank(check, weights(learner.average())));
        if (auc > bestAuc) {
          bestAuc = auc;
          chosen = weights(learner.average());
        }
      }
    }
    return chosen;
  }

  /**
   * Computes the Δφ of Eq. 8 for a random positive and negative. The workshop paper divides it by
   * the sizes of the two classes. Here that factor is relative to a keyword with one positive, so
   * that one aggressiveness serves both papers.
   */
  double[] difference(Examples keyword, Weights weights, Random random) {
    Examples.Place positiveExample =
        keyword.positives.get(random.nextInt(keyword.positives.size()));
    Examples.Place negativeExample =
        keyword.negatives.get(random.nextInt(keyword.negatives.size()));
    Alignment positive =
        method == SpotterName.Method.LEARNED
            ? positiveExample.align(statistics, weights).alignment()
            : positiveExample.reference(statistics, weights);
    double[] negative = negativeExample.align(statistics, weights).alignment().features();
    double scale =
        method == SpotterName.Method.WORKSHOP
            ? HARD_NEGATIVES / (double) (keyword.positives.size() * keyword.negatives.size())
            : 1;
    double[] difference = new double[Feature.COUNT];
    Arrays.setAll(difference, j -> scale * (positive.features()[j] - negative[j]));
    return difference;
  }

  /**
   * Returns the reciprocal of each feature's root mean square Δφ. Zeros are left out of the mean,
   * so that a rare feature does not get huge updates.
   */
  private double[] scales(List<Examples> keywords, Weights weights) {
    var random = new Random(1);
    List<double[]> sample = keywords.stream().map(k -> difference(k, weights, random)).toList();
    double[] scales = new double[Feature.COUNT];
    for (Feature feature : features) {
      int j = feature.index();
      double meanSquare =
          sample.stream()
              .mapToDouble(d -> d[j] * d[j])
              .filter(square -> square > 0)
              .average()
              .orElse(0);
      scales[j] = meanSquare > 0 ? 1 / Math.sqrt(meanSquare) : 0;
    }
    return scales;
  }

  private List<Examples> hardest(List<Examples> keywords, Weights weights) {
    return rank(keywords, weights).stream()
        .map(keyword -> keyword.hardest(HARD_NEGATIVES))
        .toList();
  }

  private List<ScoredExamples> rank(List<Examples> keywords, Weights weights) {
    return ScoredExamples.of(
        keywords, candidate -> MaxAlignment.align(candidate, statistics, weights));
  }

  private Weights weights(double[] values) {
    return new Weights(values, method != SpotterName.Method.WORKSHOP);
  }
}
