package org.earmark.search.candidates;

import java.util.Arrays;
import java.util.List;

/** Counts utterances by their trigram score, to find where to cut off. A zero does not count. */
final class ScoreHistogram {
  private final int[] counts = new int[TrigramChains.MAX_SCORE + 1];

  static ScoreHistogram sumOf(List<ScoreHistogram> parts) {
    var sum = new ScoreHistogram();
    for (ScoreHistogram part : parts) {
      for (int score = 0; score < sum.counts.length; score++) {
        sum.counts[score] += part.counts[score];
      }
    }
    return sum;
  }

  void add(int score) {
    counts[score]++;
  }

  /** The number of utterances with at least a score. */
  int from(int minScore) {
    return Arrays.stream(counts, minScore, counts.length).sum();
  }

  /** The highest score that so many utterances reach, or else one. */
  private int reachedBy(double count) {
    int score = counts.length;
    for (int reached = 0; score > 1 && reached < count; ) {
      reached += counts[--score];
    }
    return score;
  }

  /**
   * The least score to keep about so many. Those that tie at the cut-off are all kept or all
   * dropped. They are kept if the total stays within twice the count, or if less than a quarter of
   * it would remain without them.
   */
  int threshold(double count) {
    int score = reachedBy(count);
    return from(score) <= 2 * count || 4.0 * from(score + 1) < count ? score : score + 1;
  }
}
