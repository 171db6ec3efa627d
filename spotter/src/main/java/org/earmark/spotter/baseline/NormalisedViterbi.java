package org.earmark.spotter.baseline;

import java.util.Arrays;
import java.util.Optional;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.scoring.Durations;
import org.jspecify.annotations.Nullable;

/**
 * The voice-activation paper's two searches for the highest mean log-score per frame (Eq. 2),
 * through a left-to-right model whose transitions are all free.
 *
 * <p>A duration constraint makes a state a chain of copies, which may be left from the shortest
 * duration on (Fig. 3). An unconstrained state is one copy with a loop.
 */
public final class NormalisedViterbi {
  private static final double PERCENTILE = 0.9;
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final int[] minFrames;
  private final int[] maxFrames;

  /** Takes each state's minimum and maximum duration, in frames. */
  public NormalisedViterbi(int[] minFrames, int[] maxFrames) {
    this.minFrames = minFrames;
    this.maxFrames = maxFrames;
  }

  /** Creates a search with one state for each phoneme. */
  static NormalisedViterbi of(Pronunciation keyword, Durations durations) {
    int[] minFrames = new int[keyword.length()];
    int[] maxFrames = new int[keyword.length()];
    for (int i = 0; i < minFrames.length; i++) {
      Durations.Gaussian duration = durations.of(keyword.phonemes().get(i));
      minFrames[i] = (int) Math.max(1, Math.round(duration.mean() - duration.deviation()));
      maxFrames[i] = duration.maxFrames() * (keyword.mayPauseAfter(i) ? 2 : 1);
    }
    return new NormalisedViterbi(minFrames, maxFrames);
  }

  /** The best span of all, by the search and with the switches that are named. */
  public Optional<ScoredSpan> best(float[][] scores, SpotterName name) {
    float[][] used = name.has(SpotterName.Switch.RANKS) ? ranked(scores) : scores;
    boolean constrained = !name.has(SpotterName.Switch.FREE);
    return name.method == SpotterName.Method.VITERBI_EXACT
        ? exact(used, constrained)
        : tokenPassing(used, constrained);
  }

  /** Section 5: each frame's scores less their 90th percentile over the model's states. */
  static float[][] ranked(float[][] scores) {
    float[][] ranked = new float[scores.length][scores[0].length];
    float[] sorted = new float[scores.length];
    double position = PERCENTILE * (scores.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, scores.length - 1);
    for (int t = 0; t < scores[0].length; t++) {
      for (int s = 0; s < scores.length; s++) {
        sorted[s] = scores[s][t];
      }
      Arrays.sort(sorted);
      double reference = sorted[below] + (position - below) * (sorted[above] - sorted[below]);
      for (int s = 0; s < scores.length; s++) {
        ranked[s][t] = (float) (scores[s][t] - reference);
      }
    }
    return ranked;
  }

  /** Section 4.2: each copy keeps the one token whose average is highest so far. */
  Optional<ScoredSpan> tokenPassing(float[][] scores, boolean constrained) {
    double[][] totals = copies(constrained);
    int[][] lengths = new int[totals.length][];
    Arrays.setAll(lengths, s -> new int[totals[s].length]);
    int last = totals.length - 1;
    ScoredSpan best = null;
    for (int t = 0; t < scores[0].length; t++) {
      for (int s = last; s >= 0; s--) {
        double score = scores[s][t];
        int from =
            s == 0
                ? 0
                : bestExit(totals[s - 1], lengths[s - 1], firstExit(s - 1, constrained), score, 1);
        double total = score + (s == 0 ? 0 : totals[s - 1][from]);
        int length = 1 + (s == 0 ? 0 : lengths[s - 1][from]);
        if (!constrained && (totals[s][0] + score) / (lengths[s][0] + 1) > total / length) {
          total = totals[s][0] + score;
          length = lengths[s][0] + 1;
        }
        for (int copy = totals[s].length - 1; copy > 0; copy--) {
          totals[s][copy] = totals[s][copy - 1] + score;
          lengths[s][copy] = lengths[s][copy - 1] + 1;
        }
        totals[s][0] = total;
        lengths[s][0] = length;
      }
      int exit = bestExit(totals[last], lengths[last], firstExit(last, constrained), 0, 0);
      best = better(best, totals[last][exit], t + 1, lengths[last][exit]);
    }
    return Optional.ofNullable(best);
  }

  /**
   * Section 4.1: from each frame, a Viterbi search back through the reversed model, as far as the
   * keyword could last.
   */
  Optional<ScoredSpan> exact(float[][] scores, boolean constrained) {
    int feasible = Arrays.stream(maxFrames).sum();
    ScoredSpan best = null;
    for (int end = 1; end <= scores[0].length; end++) {
      double[][] totals = copies(constrained);
      for (int length = 1; length <= Math.min(end, feasible); length++) {
        for (int s = 0; s < totals.length; s++) {
          double[] own = totals[s];
          double score = scores[s][end - length];
          double entering =
              s + 1 < totals.length
                  ? max(totals[s + 1], firstExit(s + 1, constrained))
                  : length == 1 ? 0 : NONE;
          for (int copy = own.length - 1; copy > 0; copy--) {
            own[copy] = own[copy - 1] + score;
          }
          own[0] = score + (constrained || entering > own[0] ? entering : own[0]);
        }
        best = better(best, max(totals[0], firstExit(0, constrained)), end, length);
      }
    }
    return Optional.ofNullable(best);
  }

  private double[][] copies(boolean constrained) {
    double[][] totals = new double[maxFrames.length][];
    for (int s = 0; s < totals.length; s++) {
      totals[s] = new double[constrained ? maxFrames[s] : 1];
      Arrays.fill(totals[s], NONE);
    }
    return totals;
  }

  private int firstExit(int state, boolean constrained) {
    return constrained ? minFrames[state] - 1 : 0;
  }

  /**
   * Returns the copy whose token has the highest average once the given frames and their total
   * score are added.
   */
  private static int bestExit(double[] totals, int[] lengths, int first, double score, int frames) {
    int best = first;
    for (int copy = first + 1; copy < totals.length; copy++) {
      if ((totals[copy] + score) * (lengths[best] + frames)
          > (totals[best] + score) * (lengths[copy] + frames)) {
        best = copy;
      }
    }
    return best;
  }

  private static double max(double[] totals, int first) {
    double max = NONE;
    for (int copy = first; copy < totals.length; copy++) {
      max = totals[copy] > max ? totals[copy] : max;
    }
    return max;
  }

  private static @Nullable ScoredSpan better(
      @Nullable ScoredSpan best, double total, int end, int length) {
    return total > NONE && (best == null || total / length > best.score())
        ? new ScoredSpan(new FrameSpan(end - length, end), total / length)
        : best;
  }
}
