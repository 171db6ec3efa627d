package org.earmark.evaluation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The scores of one keyword under the papers' AUC protocol: those of up to 20 utterances that
 * contain it (positives), and of up to 20 that do not (negatives).
 */
record AucTrial(List<Double> positives, List<Double> negatives) {
  private static final int MAX_UTTERANCES = 20;

  interface Scorer {
    double score(int utterance) throws IOException;
  }

  /**
   * Samples utterances and scores them. The sample is seeded by the keyword's text, so every
   * spotter gets the same utterances. An utterance with an ignored occurrence, such as a homophone,
   * is never a negative.
   */
  static AucTrial of(Reference reference, Keyword keyword, Scorer scorer) throws IOException {
    Set<Integer> containing = new TreeSet<>();
    keyword.occurrences().forEach(span -> containing.add(reference.utteranceAt(span)));
    containing.remove(-1);
    Set<Integer> others =
        IntStream.range(0, reference.utterances.size())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    others.removeAll(containing);
    keyword.ignored().forEach(span -> others.remove(reference.utteranceAt(span)));
    var random = new Random(keyword.text().hashCode());
    return new AucTrial(
        sampleScores(containing, random, scorer), sampleScores(others, random, scorer));
  }

  boolean isUsable() {
    return !positives.isEmpty() && !negatives.isEmpty();
  }

  /**
   * Returns the area under the ROC curve, as the Wilcoxon-Mann-Whitney statistic. A tie counts as
   * half.
   */
  double auc() {
    double wins = 0;
    for (double positive : positives) {
      for (double negative : negatives) {
        wins += positive > negative ? 1 : positive == negative ? 0.5 : 0;
      }
    }
    return wins / positives.size() / negatives.size();
  }

  /** Returns the fraction of the scores that are at or above a threshold. */
  static double rate(List<Double> scores, double threshold) {
    return scores.stream().filter(score -> score >= threshold).count() / (double) scores.size();
  }

  /**
   * Returns the true-positive rate at the lowest threshold that does not exceed the given
   * false-positive rate.
   */
  double truePositivesAt(double falsePositives) {
    List<Double> sorted = negatives.stream().sorted(Comparator.reverseOrder()).toList();
    int allowed = (int) (falsePositives * sorted.size() + 1e-9);
    return allowed >= sorted.size() ? 1 : rate(positives, Math.nextUp(sorted.get(allowed)));
  }

  private static List<Double> sampleScores(Set<Integer> utterances, Random random, Scorer scorer)
      throws IOException {
    List<Integer> shuffled = new ArrayList<>(utterances);
    Collections.shuffle(shuffled, random);
    List<Double> scores = new ArrayList<>();
    for (int utterance : shuffled.subList(0, Math.min(MAX_UTTERANCES, shuffled.size()))) {
      scores.add(scorer.score(utterance));
    }
    return scores;
  }
}
