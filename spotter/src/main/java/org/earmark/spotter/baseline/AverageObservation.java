package org.earmark.spotter.baseline;

import java.util.Arrays;
import java.util.Optional;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;

/**
 * Silaghi's three algorithms (sliding, SFR and DFR) for finding the span whose best path has the
 * highest average log-score. They accept posteriors or likelihoods, and count their operations.
 * {@link FastPass} is the quantised version that searches use.
 */
public final class AverageObservation {
  /** Averages closer than this are the same but for rounding. */
  private static final double TOLERANCE = 1e-9;

  private final float[][] scores;
  private final int frames;
  private long updates;
  private int passes;

  /**
   * Takes log-scores indexed by state and frame. A path visits every state, so there must be at
   * least as many frames as states.
   */
  public AverageObservation(float[][] scores) {
    this.scores = scores;
    frames = scores[0].length;
  }

  /** The cells of the trellis that were computed. Each pass has the paper's two filler states. */
  public long updates() {
    return updates;
  }

  public int passes() {
    return passes;
  }

  /** Algorithm 2: a Viterbi search from every start. A tie goes to the span that ends first. */
  public ScoredSpan sliding() {
    int last = scores.length - 1;
    var best = new ScoredSpan(new FrameSpan(0, frames), Double.NEGATIVE_INFINITY);
    double[] totals = new double[scores.length];
    for (int start = 0; start < frames; start++) {
      Arrays.fill(totals, Double.NEGATIVE_INFINITY);
      totals[0] = 0;
      for (int t = start; t < frames; t++) {
        for (int j = last; j > 0 && t > start; j--) {
          totals[j] = scores[j][t] + (totals[j] > totals[j - 1] ? totals[j] : totals[j - 1]);
        }
        totals[0] += scores[0][t];
        double gain = totals[last] / (t + 1 - start) - best.score();
        if (gain > TOLERANCE || (gain > -TOLERANCE && t + 1 < best.span().end())) {
          best = new ScoredSpan(new FrameSpan(start, t + 1), totals[last] / (t + 1 - start));
        }
      }
      updates += (long) scores.length * (frames - start);
    }
    return best;
  }

  /** Algorithm 3: sets the filler's score to the best path's average until that stays the same. */
  public ScoredSpan sfr() {
    // A filler that no frame beats makes the first path short, and so already near the best.
    double filler = Double.NEGATIVE_INFINITY;
    for (float[] state : scores) {
      for (float score : state) {
        filler = score > filler ? score : filler;
      }
    }
    ScoredSpan best = pass(filler);
    while (Math.abs(best.score() - filler) > TOLERANCE) {
      filler = best.score();
      best = pass(filler);
    }
    return best;
  }

  /** Algorithm 4: in one pass, a span that averages at least the threshold, if there is any. */
  public Optional<ScoredSpan> dfr(double threshold) {
    return Optional.of(pass(threshold)).filter(found -> found.score() >= threshold);
  }

  /** Eq. 8, with the filler's score taken from every frame so that its states cost nothing. */
  private ScoredSpan pass(double filler) {
    int last = scores.length - 1;
    double[] totals = new double[scores.length];
    int[] starts = new int[scores.length];
    Arrays.fill(totals, Double.NEGATIVE_INFINITY);
    double maxTotal = Double.NEGATIVE_INFINITY;
    var span = new FrameSpan(0, frames);
    for (int t = 0; t < frames; t++) {
      for (int j = last; j >= 0; j--) {
        double entering = j == 0 ? 0 : totals[j - 1];
        if (entering > totals[j] + TOLERANCE) {
          totals[j] = entering;
          starts[j] = j == 0 ? t : starts[j - 1];
        }
        totals[j] += scores[j][t] - filler;
      }
      if (totals[last] > maxTotal + TOLERANCE) {
        maxTotal = totals[last];
        span = new FrameSpan(starts[last], t + 1);
      }
    }
    passes++;
    updates += (scores.length + 2L) * frames;
    return new ScoredSpan(span, filler + maxTotal / span.length());
  }
}
