package org.earmark.spotter;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Fig. 2, in rounds. Each starts by finding the negatives that are hardest by then.
 *
 * <p>The papers' spotters take a positive's true timing where it is known. The default one aligns
 * positives as it does negatives, which is also how a search will meet them.
 */
record WeightLearner(Habits habits, SpotterName.Method method, Set<Feature> features) {
  private static final int ROUNDS = 2;
  private static final int CHECKS_A_ROUND = 3;
  private static final int EPOCHS_A_CHECK = 5;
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
      learner.holdAbove(Feature.PAUSE.index(), chosen.of(Feature.PAUSE) / 2);
      learner.holdBelow(Feature.INSERTION.index(), chosen.of(Feature.INSERTION) / 4);
      double bestAuc = Standing.auc(rank(check, chosen));
      for (int i = 0; i < CHECKS_A_ROUND; i++) {
        for (int step = 0; step < EPOCHS_A_CHECK * hard.size(); step++) {
          learner.update(
              difference(
                  hard.get(random.nextInt(hard.size())), weights(learner.weights()), random));
        }
        double auc = Standing.auc(rank(check, weights(learner.average())));
        if (auc > bestAuc) {
          bestAuc = auc;
          chosen = weights(learner.average());
        }
      }
    }
    return chosen;
  }

  /**
   * Eq. 8. The workshop paper divides it by the sizes of the two classes; here that is against a
   * keyword with one right place, so that one aggressiveness serves both papers.
   */
  double[] difference(Examples keyword, Weights weights, Random random) {
    Examples.Place right = keyword.right.get(random.nextInt(keyword.right.size()));
    Examples.Place wrong = keyword.wrong.get(random.nextInt(keyword.wrong.size()));
    Alignment positive =
        method == SpotterName.Method.LEARNED
            ? right.align(habits, weights).alignment()
            : right.reference(habits, weights);
    double[] negative = wrong.align(habits, weights).alignment().features();
    double scale =
        method == SpotterName.Method.WORKSHOP
            ? HARD_NEGATIVES / (double) (keyword.right.size() * keyword.wrong.size())
            : 1;
    double[] difference = new double[Feature.COUNT];
    Arrays.setAll(difference, j -> scale * (positive.features()[j] - negative[j]));
    return difference;
  }

  /** One over each feature's root mean square Δφ, where it applies: a rare one must not leap. */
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

  private List<Standing> rank(List<Examples> keywords, Weights weights) {
    return Standing.of(keywords, candidate -> candidate.align(habits, weights));
  }

  private Weights weights(double[] values) {
    return new Weights(values, method != SpotterName.Method.WORKSHOP);
  }
}
