package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the timing with the highest w · φ (Eq. 1), exactly, by the dynamic programme of Fig. 3.
 *
 * <p>Eq. 16 couples neighbouring durations, so a state is a phoneme's end and its duration. With a
 * free start, the figure's loop over start frames is not needed: the cost is O(L · T · D²).
 */
final class MaxAlignment {
  /** The longest pause between the words of a phrase. */
  static final int MAX_PAUSE_FRAMES = 30;

  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final FeatureFunctions features;
  private final Pronunciation keyword;
  private final double[] weights;
  private final FrameSpan window;

  /** {@code best[i][t][d]}: phoneme i lasts d frames and ends t frames into the window. */
  private final double[][][] best;

  /** {@code rateScores[i][d][e]}: phoneme i lasts d frames, and the one before it e. */
  private final double[][][] rateScores;

  private MaxAlignment(
      FeatureFunctions features, Pronunciation keyword, double[] weights, FrameSpan window) {
    this.features = features;
    this.keyword = keyword;
    this.weights = weights;
    this.window = window;
    best = new double[keyword.length()][][];
    rateScores = new double[keyword.length()][][];
  }

  /**
   * The best timing in the window that covers the anchor frame, or none if the window is too short.
   * The anchor keeps two occurrences that share a window apart.
   */
  static Optional<Alignment> search(
      FeatureFunctions features,
      Pronunciation keyword,
      double[] weights,
      FrameSpan window,
      int anchor) {
    var search = new MaxAlignment(features, keyword, weights, window);
    for (int i = 0; i < keyword.length(); i++) {
      search.extend(i, anchor - window.start());
    }
    return search.traceBack(anchor - window.start());
  }

  private void extend(int i, int anchor) {
    int frames = window.length();
    int longest = features.spread(i).maxFrames();
    best[i] = new double[frames + 1][longest + 1];
    double[] endScores = new double[frames + 1];
    for (int t = 0; t <= frames; t++) {
      Arrays.fill(best[i][t], NONE);
      endScores[t] = features.endScore(i, window.start() + t, weights);
    }
    if (i > 0) {
      tabulateRates(i);
    }
    double[] own = new double[longest + 1];
    int latestEnd = frames - (keyword.length() - 1 - i) * Durations.MIN_FRAMES;
    int latestStart = Math.min(i == 0 ? anchor : frames, latestEnd - Durations.MIN_FRAMES);
    for (int start = i * Durations.MIN_FRAMES; start <= latestStart; start++) {
      int most = Math.min(longest, latestEnd - start);
      features.framesScores(i, window.start() + start, most, weights, own);
      double startScore = features.startScore(i, window.start() + start, weights);
      double[] before = i == 0 ? own : arrivals(i, start);
      for (int d = Durations.MIN_FRAMES; d <= most; d++) {
        double arrival = i == 0 ? 0 : bestSum(before, rateScores[i][d]);
        best[i][start + d][d] = arrival + startScore + own[d] + endScores[start + d];
      }
    }
  }

  private void tabulateRates(int i) {
    rateScores[i] = new double[best[i][0].length][best[i - 1][0].length];
    for (int d = 0; d < rateScores[i].length; d++) {
      for (int e = 0; e < rateScores[i][d].length; e++) {
        rateScores[i][d][e] = features.rateScore(i, e, d, weights);
      }
    }
  }

  /** By the previous phoneme's duration, the best score with which phoneme i can start here. */
  private double[] arrivals(int i, int start) {
    int longestPause = longestPause(i, start);
    double[] arrivals = longestPause == 0 ? best[i - 1][start] : best[i - 1][start].clone();
    double pauseScore = 0;
    for (int end = start - 1; end >= start - longestPause; end--) {
      pauseScore += pauseScore(end);
      for (int e = 0; e < arrivals.length; e++) {
        arrivals[e] = Math.max(arrivals[e], best[i - 1][end][e] + pauseScore);
      }
    }
    return arrivals;
  }

  /** Weights that do not hold a pause to silence, as the paper's do not, get no pauses. */
  private int longestPause(int i, int start) {
    boolean allowed = keyword.mayPauseAfter(i - 1) && weights[Feature.PAUSE.index()] > 0;
    return allowed ? Math.min(start, MAX_PAUSE_FRAMES) : 0;
  }

  private double pauseScore(int t) {
    return features.pauseScore(window.start() + t, weights);
  }

  private static double bestSum(double[] a, double[] b) {
    double most = NONE;
    for (int e = Durations.MIN_FRAMES; e < a.length; e++) {
      double sum = a[e] + b[e];
      if (sum > most) {
        most = sum;
      }
    }
    return most;
  }

  private Optional<Alignment> traceBack(int anchor) {
    int last = keyword.length() - 1;
    FrameSpan[] spans = new FrameSpan[keyword.length()];
    double score = NONE;
    for (int t = anchor + 1; t <= window.length(); t++) {
      for (int d = Durations.MIN_FRAMES; d < best[last][t].length; d++) {
        if (best[last][t][d] > score) {
          score = best[last][t][d];
          spans[last] = new FrameSpan(t - d, t);
        }
      }
    }
    if (score == NONE) {
      return Optional.empty();
    }
    for (int i = last; i > 0; i--) {
      spans[i - 1] = predecessor(i, spans[i]);
    }
    List<FrameSpan> timing = Arrays.stream(spans).map(span -> span.shift(window.start())).toList();
    return Optional.of(new Alignment(keyword, timing, score));
  }

  /** Finding the one step again costs less than keeping a pointer in every state. */
  private FrameSpan predecessor(int i, FrameSpan span) {
    double most = NONE;
    double pauseScore = 0;
    FrameSpan found = span;
    for (int end = span.start(); end >= span.start() - longestPause(i, span.start()); end--) {
      pauseScore += end < span.start() ? pauseScore(end) : 0;
      for (int e = Durations.MIN_FRAMES; e < best[i - 1][end].length; e++) {
        double score = best[i - 1][end][e] + pauseScore + rateScores[i][span.length()][e];
        if (score > most) {
          most = score;
          found = new FrameSpan(end - e, end);
        }
      }
    }
    return found;
  }
}
