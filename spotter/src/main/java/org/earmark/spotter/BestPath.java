package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Phoneme recognition: Viterbi decoding of a posteriorgram through a loop of all phonemes. */
public final class BestPath {
  /**
   * The insertion penalty for a change of phoneme, in nats. Without it, every brief peak in the
   * posteriors would be decoded as a phoneme.
   */
  static final double CHANGE_COST = 2;

  private BestPath() {}

  /** Decodes the phonemes in a span, without silences. Every column must be loaded. */
  public static List<Phoneme> phonemes(Posteriorgram confidences, FrameSpan span) {
    return phonemes(frames(confidences, span, CHANGE_COST));
  }

  static List<Phoneme> phonemes(List<Phoneme> frames) {
    List<Phoneme> decoded = new ArrayList<>();
    for (int t = 0; t < frames.size(); t++) {
      if (frames.get(t) != Phoneme.SIL && (t == 0 || frames.get(t) != frames.get(t - 1))) {
        decoded.add(frames.get(t));
      }
    }
    return decoded;
  }

  /** Returns the phoneme of each frame on the best path. */
  static List<Phoneme> frames(Posteriorgram confidences, FrameSpan span, double changeCost) {
    double[] scores = new double[Phoneme.ALL.size()];
    int[][] previous = new int[span.length()][scores.length];
    int best = 0;
    for (int t = 0; t < span.length(); t++) {
      int leader = best;
      double changing = scores[leader] - changeCost;
      best = 0;
      for (int p = 0; p < scores.length; p++) {
        previous[t][p] = scores[p] >= changing ? p : leader;
        scores[p] = Math.max(scores[p], changing) + confidences.confidence(p, span.start() + t);
        best = scores[p] > scores[best] ? p : best;
      }
    }
    List<Phoneme> path = new ArrayList<>();
    for (int t = span.length() - 1; t >= 0; t--) {
      path.add(Phoneme.ALL.get(best));
      best = previous[t][best];
    }
    Collections.reverse(path);
    return path;
  }
}
