package org.earmark.spotter.baseline;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.scoring.Alignment;

/**
 * The journal paper's baseline: five left-to-right states for each phoneme, and its keyword/garbage
 * search (Fig. 6). It steps every 10 ms.
 *
 * <p>The best path passes through the keyword when the keyword's log-prior outweighs that path's
 * deficit against the garbage-only path. The score is the log-likelihood ratio of the two paths, so
 * varying the prior is the same as varying a threshold.
 */
public final class PhonemeHmm {
  static final int STATES = 5;

  private static final float STEPS_PER_NAT = 4;
  private static final double ENTER = -Math.log(Phoneme.ALL.size());
  private static final double NONE = -1e30;

  private final GaussianMixture[] mixtures;
  private final float[] selfLoopProbabilities;
  private final double[] stay;
  private final double[] leave;

  /**
   * Caches the likelihoods, which every query would otherwise recompute. The key is the feature
   * matrix, and the garbage collector may drop values.
   */
  private final Cache<ByteBuffer, StateLikelihoods> cache =
      Caffeine.newBuilder().softValues().executor(Runnable::run).build();

  PhonemeHmm(GaussianMixture[] mixtures, float[] selfLoopProbabilities) {
    this.mixtures = mixtures;
    this.selfLoopProbabilities = selfLoopProbabilities;
    stay =
        IntStream.range(0, mixtures.length)
            .mapToDouble(s -> Math.log(selfLoopProbabilities[s]))
            .toArray();
    leave =
        IntStream.range(0, mixtures.length)
            .mapToDouble(s -> Math.log(1 - selfLoopProbabilities[s]))
            .toArray();
  }

  /**
   * Every state's log-likelihoods, in a byte each, and the best garbage before and after each step.
   */
  private final class StateLikelihoods {
    final float[] peaks;
    final byte[][] belowPeaks;
    final double[] before;
    final double[] after;

    StateLikelihoods(Speech speech) {
      float[][] data = Cepstra.halfFrames(speech);
      float[][] logs =
          Arrays.stream(mixtures).map(m -> m.logDensities(data)).toArray(float[][]::new);
      peaks = logs[0].clone();
      for (float[] row : logs) {
        for (int t = 0; t < peaks.length; t++) {
          peaks[t] = Math.max(peaks[t], row[t]);
        }
      }
      belowPeaks = new byte[logs.length][peaks.length];
      for (int s = 0; s < logs.length; s++) {
        for (int t = 0; t < peaks.length; t++) {
          belowPeaks[s][t] =
              (byte) Math.min((int) (0.5f + STEPS_PER_NAT * (peaks[t] - logs[s][t])), 255);
        }
      }
      before = garbage(1);
      after = garbage(-1);
    }

    /**
     * Returns a state's log-likelihood relative to the step's maximum, an offset that all paths
     * share.
     */
    double score(int state, int step) {
      return -(belowPeaks[state][step] & 0xFF) / STEPS_PER_NAT;
    }

    /**
     * Returns, for each step boundary, the score of the best phoneme-loop path from one end of the
     * speech. The phoneme at that end may be incomplete.
     */
    private double[] garbage(int direction) {
      int steps = peaks.length;
      double[] arrivals = new double[steps + 1];
      double[] totals = new double[mixtures.length];
      double arrival = 0;
      for (int n = 0; n < steps; n++) {
        int t = direction > 0 ? n : steps - 1 - n;
        double next = NONE;
        for (int first = 0; first < totals.length; first += STATES) {
          int last = direction > 0 ? first + STATES - 1 : first;
          for (int i = 0, s = last; i < STATES; i++, s -= direction) {
            double entering =
                i == STATES - 1 ? arrival + ENTER : totals[s - direction] + leave[s - direction];
            double staying = totals[s] + stay[s];
            totals[s] = score(s, t) + (entering > staying ? entering : staying);
          }
          next = Math.max(next, totals[last] + leave[last]);
        }
        arrival = next;
        arrivals[direction > 0 ? t + 1 : t] = arrival;
      }
      return arrivals;
    }
  }

  /** A phoneme's log-likelihood in a frame is that of its best state. */
  public float[] likelihoods(Speech speech, Phoneme phoneme, FrameSpan window) {
    StateLikelihoods likelihoods = cached(speech);
    float[] scores = new float[window.length()];
    for (int t = 2 * window.start(); t < 2 * window.end(); t++) {
      double best = NONE;
      for (int s = 0; s < STATES; s++) {
        best = Math.max(best, likelihoods.score(STATES * phoneme.column() + s, t));
      }
      scores[t / 2 - window.start()] += (float) (best + likelihoods.peaks[t]) / 2;
    }
    return scores;
  }

  /** The keyword pays nothing to enter its phonemes, so a clear one scores above garbage. */
  public Optional<Alignment> search(Candidate candidate) {
    StateLikelihoods likelihoods = cached(candidate.speech());
    Pronunciation keyword = candidate.keyword();
    int[] states =
        IntStream.range(0, STATES * keyword.length())
            .map(n -> STATES * keyword.phonemes().get(n / STATES).column() + n % STATES)
            .toArray();
    int last = states.length - 1;
    double[] totals = new double[states.length];
    int[] starts = new int[states.length];
    Arrays.fill(totals, NONE);
    double best = NONE / 2;
    var span = new FrameSpan(0, 0);
    for (int t = 2 * candidate.window().start(); t < 2 * candidate.window().end(); t++) {
      for (int j = last; j >= 0; j--) {
        double entering = j == 0 ? likelihoods.before[t] : totals[j - 1] + leave[states[j - 1]];
        totals[j] += stay[states[j]];
        if (entering > totals[j]) {
          totals[j] = entering;
          starts[j] = j == 0 ? t : starts[j - 1];
        }
        double score = likelihoods.score(states[j], t);
        boolean mayPause = j % STATES == STATES - 1 && keyword.mayPauseAfter(j / STATES);
        totals[j] += mayPause ? Math.max(score, likelihoods.score(STATES / 2, t)) : score;
      }
      double whole = totals[last] + leave[states[last]] + likelihoods.after[t + 1];
      if (whole > best) {
        best = whole;
        span = new FrameSpan(starts[last] / 2, t / 2 + 1);
      }
    }
    double garbage =
        IntStream.range(0, likelihoods.before.length)
            .mapToDouble(t -> likelihoods.before[t] + likelihoods.after[t])
            .max()
            .orElseThrow();
    return span.length() == 0
        ? Optional.empty()
        : Optional.of(Alignment.even(keyword, span, (best - garbage) / 10));
  }

  private StateLikelihoods cached(Speech speech) {
    return Objects.requireNonNull(
        cache.get(ByteBuffer.wrap(speech.features()), key -> new StateLikelihoods(speech)));
  }

  public void write(ArrayCodec.Writer out) {
    Arrays.stream(mixtures).forEach(mixture -> mixture.write(out));
    out.vector(selfLoopProbabilities);
  }

  public static PhonemeHmm read(ArrayCodec.Reader in) {
    GaussianMixture[] mixtures = new GaussianMixture[STATES * Phoneme.ALL.size()];
    Arrays.setAll(mixtures, state -> GaussianMixture.read(in));
    return new PhonemeHmm(mixtures, in.vector());
  }
}
