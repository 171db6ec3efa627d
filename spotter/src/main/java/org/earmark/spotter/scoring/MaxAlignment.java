package org.earmark.spotter.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.Kernel;

/**
 * Finds the timing with the highest w · φ (Eq. 1) by the dynamic programme of Fig. 3.
 *
 * <p>Eq. 16 couples neighbouring durations, so a state is a phoneme's end and its duration. With a
 * free start, the figure's loop over start frames is not needed: the cost is O(L · T · D²), and the
 * kernel runs across T. The search is exact but for the rounding of {@link PhonemeScores}.
 */
public final class MaxAlignment {
  /** Below any real score, and far enough from overflow to be added to. */
  private static final int NONE = -(1 << 30);

  private static final int MIN_REAL = NONE / 2;

  private final Kernel kernel;
  private final int frames;
  private final int stride;
  private final PhonemeScores[] scores;

  /**
   * {@code best[i][(d - 1) · stride + t]}: phoneme i lasts d frames and ends at frame boundary t.
   */
  private final int[][] best;

  /** Like {@link #best}, but followed by the best gap that ends at frame boundary t. */
  private final int[][] ready;

  private MaxAlignment(Evidence evidence, Weights weights, Kernel kernel) {
    this.kernel = kernel;
    frames = evidence.window.length();
    stride = frames + Kernel.SLACK;
    scores = new PhonemeScores[evidence.keyword.length()];
    Arrays.setAll(scores, i -> new PhonemeScores(evidence, weights, i));
    best = new int[scores.length][];
    ready = new int[scores.length][];
  }

  /** The best timing of a candidate's keyword in its window. */
  public static Optional<Alignment> align(
      Candidate candidate, PhonemeStatistics statistics, Weights weights) {
    return align(candidate, Evidence.of(candidate, statistics), weights);
  }

  /** Finds the best timing, for a caller that already has the candidate's evidence. */
  public static Optional<Alignment> align(Candidate candidate, Evidence evidence, Weights weights) {
    return search(evidence, weights, candidate.anchor(), Kernel.PREFERRED);
  }

  /**
   * The best timing in the window, or none if that is too short.
   *
   * @param anchor a frame that the timing must cover, or {@link Candidate#ANYWHERE}
   */
  static Optional<Alignment> search(Evidence evidence, Weights weights, int anchor, Kernel kernel) {
    if (evidence.window.length() < evidence.keyword.length()) {
      return Optional.empty();
    }
    var search = new MaxAlignment(evidence, weights, kernel);
    int origin = evidence.window.start();
    boolean free = anchor == Candidate.ANYWHERE;
    search.begin(free ? search.frames : anchor - origin);
    for (int i = 1; i < search.scores.length; i++) {
      search.extend(i);
    }
    return search
        .traceBack(free ? 1 : anchor - origin + 1)
        .map(
            spans ->
                Alignment.of(
                    evidence, weights, spans.stream().map(span -> span.shift(origin)).toList()));
  }

  private void begin(int latestStart) {
    int[] entryScores = new int[stride];
    Arrays.fill(entryScores, latestStart + 1, stride, NONE);
    best[0] = new int[scores[0].maxFrames * stride];
    for (int d = 1; d <= scores[0].maxFrames; d++) {
      addSegment(0, d, entryScores);
    }
  }

  private void extend(int i) {
    ready[i - 1] = scores[i].gaps.length == 0 ? best[i - 1] : withGaps(best[i - 1], scores[i].gaps);
    best[i] = new int[scores[i].maxFrames * stride];
    int[] rates = new int[scores[i - 1].maxFrames];
    int[] entryScores = new int[stride];
    for (int d = 1; d <= scores[i].maxFrames; d++) {
      scores[i].rateChangeScores(d, rates);
      kernel.maxPlus(ready[i - 1], stride, rates, entryScores, frames - d + 1);
      addSegment(i, d, entryScores);
    }
  }

  /**
   * Scores phoneme i with duration d at every start frame, added to the best score for entering it
   * there.
   */
  private void addSegment(int i, int d, int[] entryScores) {
    int row = (d - 1) * stride;
    Arrays.fill(best[i], row, row + d, NONE);
    kernel.addSegment(scores[i], d, entryScores, frames - d + 1, best[i], row + d, NONE);
  }

  private int[] withGaps(int[] ended, int[] gaps) {
    int[] table = new int[ended.length];
    for (int row = 0; row < table.length; row += stride) {
      int total = NONE;
      table[row] = NONE;
      for (int t = 0; t < frames; t++) {
        total = Math.max(total + gaps[t], ended[row + t + 1]);
        table[row + t + 1] = total;
      }
    }
    return table;
  }

  private Optional<List<FrameSpan>> traceBack(int earliestEnd) {
    int last = scores.length - 1;
    FrameSpan[] spans = new FrameSpan[scores.length];
    int maxScore = MIN_REAL;
    for (int t = earliestEnd; t <= frames; t++) {
      for (int d = 1; d <= scores[last].maxFrames; d++) {
        if (best[last][(d - 1) * stride + t] > maxScore) {
          maxScore = best[last][(d - 1) * stride + t];
          spans[last] = new FrameSpan(t - d, t);
        }
      }
    }
    if (maxScore == MIN_REAL) {
      return Optional.empty();
    }
    for (int i = last; i > 0; i--) {
      spans[i - 1] = predecessor(i, spans[i]);
    }
    return Optional.of(List.of(spans));
  }

  /**
   * Recomputes the previous phoneme's span, which costs less than storing a back-pointer in every
   * state.
   */
  private FrameSpan predecessor(int i, FrameSpan span) {
    int[] rates = new int[scores[i - 1].maxFrames];
    scores[i].rateChangeScores(span.length(), rates);
    int[] table = ready[i - 1];
    int end = span.start();
    int chosen = 0;
    for (int e = 1; e < rates.length; e++) {
      if (table[e * stride + end] + rates[e] > table[chosen * stride + end] + rates[chosen]) {
        chosen = e;
      }
    }
    while (table[chosen * stride + end] != best[i - 1][chosen * stride + end]) {
      end--;
    }
    return new FrameSpan(end - chosen - 1, end);
  }
}
