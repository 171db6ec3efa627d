package org.earmark.spotter.scoring;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * The per-frame inputs of the feature functions, for one keyword in one window. Indexes count from
 * the window's start, and frame boundary t lies just before frame t.
 */
public final class Evidence {
  /** Eq. 13 looks this many frames to each side. */
  public static final int DISTANCES = 4;

  /** Stored features are bytes. This brings their distances near 1. */
  private static final double DISTANCE_SCALE = 1 / 64.0;

  private static final int LEVELS = ConfidenceLevels.LEVELS;
  private static final double[] CONFIDENCES =
      table(
          LEVELS, level -> -ConfidenceLevels.costOf(level) / (double) ConfidenceLevels.COST_UNITS);
  private static final double[] PROBABILITIES =
      table(LEVELS, level -> Math.exp(CONFIDENCES[level]));

  /**
   * The word boundary confidence at a frame boundary, indexed by the levels of the two frames
   * beside it. The network marks both frames.
   */
  private static final double[] BOUNDARIES =
      table(LEVELS * LEVELS, both -> (CONFIDENCES[both / LEVELS] + CONFIDENCES[both % LEVELS]) / 2);

  private static final double[] NO_BOUNDARIES =
      table(LEVELS * LEVELS, both -> WordLoopScores.noBoundary(BOUNDARIES[both]));

  public final Speech speech;
  public final Pronunciation keyword;
  final PhonemeStatistics statistics;
  public final FrameSpan window;

  /**
   * Indexed by phoneme and frame: the phoneme's confidence, and below, the gain in it when its
   * substitutes count too.
   */
  public final double[][] confidences;

  public final double[][] gains;

  /** The distances of Eq. 13 and, below, the word boundary confidences, at each frame boundary. */
  public final double[][] distances;

  public final double[] boundaries;
  final double[] noBoundaries;

  public Evidence(
      Speech speech, Pronunciation keyword, PhonemeStatistics statistics, FrameSpan window) {
    this.speech = speech;
    this.keyword = keyword;
    this.statistics = statistics;
    this.window = window;
    int frames = window.length();
    confidences = new double[keyword.length()][frames];
    gains = new double[keyword.length()][frames];
    for (int i = 0; i < keyword.length(); i++) {
      readPhoneme(i);
    }
    distances = new double[DISTANCES][frames + 1];
    boundaries = new double[frames + 1];
    noBoundaries = new double[frames + 1];
    byte[] column = speech.confidences().packed(Posteriorgram.BOUNDARY);
    for (int t = 0; t <= frames; t++) {
      int frame = window.start() + t;
      for (int j = 1; j <= DISTANCES; j++) {
        distances[j - 1][t] = DISTANCE_SCALE * speech.distance(frame - j, frame + j);
      }
      int both =
          LEVELS * ConfidenceLevels.level(column, Math.max(frame - 1, 0))
              + ConfidenceLevels.level(column, Math.min(frame, speech.frames() - 1));
      boundaries[t] = BOUNDARIES[both];
      noBoundaries[t] = NO_BOUNDARIES[both];
    }
  }

  public static Evidence of(Candidate candidate, PhonemeStatistics statistics) {
    return new Evidence(candidate.speech(), candidate.keyword(), statistics, candidate.window());
  }

  public Phoneme phoneme(int i) {
    return keyword.phonemes().get(i);
  }

  /**
   * Returns the posterior probability in a frame of one of the keyword's phonemes, or of silence.
   */
  public double probability(Phoneme phoneme, int t) {
    byte[] column = speech.confidences().packed(phoneme.column());
    return PROBABILITIES[ConfidenceLevels.level(column, window.start() + t)];
  }

  /** Returns the confidence of silence in a frame. It is only for the pauses in a phrase. */
  double silence(int t) {
    return speech.confidences().confidence(Phoneme.SIL.column(), window.start() + t);
  }

  double boundaryCost(int t) {
    return WordLoopScores.boundaryCost(speech.loop(), window.start() + t);
  }

  public double backgroundCost(int t) {
    return WordLoopScores.backgroundCost(speech.loop(), window.start() + t);
  }

  private void readPhoneme(int i) {
    double[] others = gains[i];
    for (Map.Entry<Phoneme, Double> other :
        statistics.confusions().of(phoneme(i)).substitutes().entrySet()) {
      byte[] column = speech.confidences().packed(other.getKey().column());
      double share = other.getValue();
      for (int t = 0; t < others.length; t++) {
        others[t] += share * PROBABILITIES[ConfidenceLevels.level(column, window.start() + t)];
      }
    }
    byte[] column = speech.confidences().packed(phoneme(i).column());
    for (int t = 0; t < others.length; t++) {
      int level = ConfidenceLevels.level(column, window.start() + t);
      confidences[i][t] = CONFIDENCES[level];
      others[t] = roughLog(1 + others[t] / PROBABILITIES[level]);
    }
  }

  /**
   * Approximates the logarithm by linear interpolation between powers of two. The error is below
   * 0.06, and it is far faster.
   */
  public static double roughLog(double x) {
    return (Double.doubleToRawLongBits(x) - Double.doubleToRawLongBits(1))
        * (0.6931471805599453 / (1L << 52));
  }

  private static double[] table(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }
}
