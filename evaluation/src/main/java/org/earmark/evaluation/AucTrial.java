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

/** The papers' trial of a keyword: up to 20 utterances that hold it, and up to 20 that do not. */
record AucTrial(List<Double> positives, List<Double> negatives) {
  private static final int MOST = 20;

  interface Scorer {
    double score(int utterance) throws IOException;
  }

  /** A keyword always draws the same utterances. One with a homophone is no negative. */
  static AucTrial of(Reference reference, Keyword keyword, Scorer scorer) throws IOException {
    Set<Integer> holding = new TreeSet<>();
    keyword.occurrences().forEach(span -> holding.add(reference.utteranceAt(span)));
    holding.remove(-1);
    Set<Integer> others =
        IntStream.range(0, reference.utterances.size())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    others.removeAll(holding);
    keyword.ignored().forEach(span -> others.remove(reference.utteranceAt(span)));
    var random = new Random(keyword.text().hashCode());
    return new AucTrial(draw(holding, random, scorer), draw(others, random, scorer));
  }

  boolean isUsable() {
    return !positives.isEmpty() && !negatives.isEmpty();
  }

  /** The Wilcoxon-Mann-Whitney statistic. A tie counts as half. */
  double auc() {
    double wins = 0;
    for (double positive : positives) {
      for (double negative : negatives) {
        wins += positive > negative ? 1 : positive == negative ? 0.5 : 0;
      }
    }
    return wins / positives.size() / negatives.size();
  }

  /** The share of some scores that reach a threshold. */
  static double rate(List<Double> scores, double threshold) {
    return scores.stream().filter(score -> score >= threshold).count() / (double) scores.size();
  }

  /** The true-positive rate at the lowest threshold that keeps to a false-positive rate. */
  double truePositivesAt(double falsePositives) {
    List<Double> sorted = negatives.stream().sorted(Comparator.reverseOrder()).toList();
    int allowed = (int) (falsePositives * sorted.size() + 1e-9);
    return allowed >= sorted.size() ? 1 : rate(positives, Math.nextUp(sorted.get(allowed)));
  }

  private static List<Double> draw(Set<Integer> utterances, Random random, Scorer scorer)
      throws IOException {
    List<Integer> shuffled = new ArrayList<>(utterances);
    Collections.shuffle(shuffled, random);
    List<Double> scores = new ArrayList<>();
    for (int utterance : shuffled.subList(0, Math.min(MOST, shuffled.size()))) {
      scores.add(scorer.score(utterance));
    }
    return scores;
  }
}
