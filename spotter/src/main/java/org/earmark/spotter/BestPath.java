package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The phonemes that the network heard, by Viterbi's search through a loop of them all. */
public final class BestPath {
  /** What a change of phoneme costs, in nats. Without it, every flicker would be a phoneme. */
  static final double CHANGE_COST = 2;

  private BestPath() {}

  /** The phonemes in a span, without silences. Needs every column. */
  public static List<Phoneme> phonemes(Posteriorgram confidences, FrameSpan span) {
    return phonemes(frames(confidences, span, CHANGE_COST));
  }

  static List<Phoneme> phonemes(List<Phoneme> frames) {
    List<Phoneme> heard = new ArrayList<>();
    for (int t = 0; t < frames.size(); t++) {
      if (frames.get(t) != Phoneme.SIL && (t == 0 || frames.get(t) != frames.get(t - 1))) {
        heard.add(frames.get(t));
      }
    }
    return heard;
  }

  /** A phoneme for each frame. */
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
