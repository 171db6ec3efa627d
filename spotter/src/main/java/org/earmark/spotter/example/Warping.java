package org.earmark.spotter.example;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;

/**
 * An alignment of a template inside some speech, by subsequence dynamic time warping (DTW).
 *
 * <p>Each template frame takes the next one, two or three frames of speech and scores their mean,
 * or it shares the last frame of the one before. Every path therefore sums the same number of
 * scores, and the best sum is also the best mean.
 *
 * @param spans the frames of speech for each frame of the template
 * @param cost what the steps other than one frame cost, for each frame of the template
 */
record Warping(List<FrameSpan> spans, double cost) {
  /** The cost of a step, by the number of new frames that it takes. */
  static final float[] STEP_COSTS = {0.6f, 0, 0.3f, 0.9f};

  private static final float NONE = Float.NEGATIVE_INFINITY;

  /**
   * Finds the best alignment.
   *
   * @param scores indexed by template frame and speech frame, with at least one of each
   * @param anchor a frame of the speech that it must cover, or {@link Candidate#ANYWHERE}
   */
  static Warping best(float[][] scores, int anchor) {
    int frames = scores[0].length;
    boolean free = anchor == Candidate.ANYWHERE;
    byte[][] steps = new byte[scores.length][frames + 1];
    // The best sum so far of a path that ends just before each frame.
    float[] totals = new float[frames + 1];
    Arrays.fill(totals, free ? frames : anchor + 1, frames + 1, NONE);
    for (int s = 0; s < scores.length; s++) {
      extend(totals, scores[s], s > 0, steps[s]);
    }
    int end = free ? 1 : anchor + 1;
    for (int t = end + 1; t <= frames; t++) {
      end = totals[t] > totals[end] ? t : end;
    }
    FrameSpan[] spans = new FrameSpan[scores.length];
    double cost = 0;
    for (int s = scores.length - 1; s >= 0; s--) {
      int step = steps[s][end];
      spans[s] = new FrameSpan(end - Math.max(step, 1), end);
      cost += STEP_COSTS[step];
      end -= step;
    }
    return new Warping(List.of(spans), cost / scores.length);
  }

  FrameSpan span() {
    return spans.get(0).union(spans.get(spans.size() - 1));
  }

  /** Returns each template frame's mean score over its frames of speech. */
  double[] along(float[][] scores) {
    return along(s -> scores[s]);
  }

  /** Returns the mean of the speech's values for each template frame. */
  double[] along(float[] values) {
    return along(s -> values);
  }

  private double[] along(IntFunction<float[]> valuesOfFrame) {
    double[] means = new double[spans.size()];
    for (int s = 0; s < means.length; s++) {
      FrameSpan span = spans.get(s);
      float[] values = valuesOfFrame.apply(s);
      for (int t = span.start(); t < span.end(); t++) {
        means[s] += values[t] / span.length();
      }
    }
    return means;
  }

  /** Adds a template frame. It goes backwards, so that the totals can be changed in place. */
  private static void extend(float[] totals, float[] scores, boolean mayShare, byte[] steps) {
    for (int t = scores.length; t > 0; t--) {
      float last = scores[t - 1];
      float shared = mayShare ? totals[t] + last - STEP_COSTS[0] : NONE;
      float one = totals[t - 1] + last;
      float two = t < 2 ? NONE : totals[t - 2] + (last + scores[t - 2]) / 2 - STEP_COSTS[2];
      float three =
          t < 3 ? NONE : totals[t - 3] + (last + scores[t - 2] + scores[t - 3]) / 3 - STEP_COSTS[3];
      float quick = one >= shared ? one : shared;
      float slow = two >= three ? two : three;
      totals[t] = quick >= slow ? quick : slow;
      steps[t] = (byte) (quick >= slow ? (one >= shared ? 1 : 0) : (two >= three ? 2 : 3));
    }
    totals[0] = NONE;
  }
}
