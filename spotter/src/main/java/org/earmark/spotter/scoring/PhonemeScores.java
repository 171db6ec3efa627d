package org.earmark.spotter.scoring;

import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.kernel.SegmentScores;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * One phoneme's part of w · φ, split as Eq. 12 asks: what depends on its start, its end, its
 * frames, and its duration beside the one before. Terms that no timing changes are left out. Scores
 * are in fixed point, so that the search is exact in integers.
 */
final class PhonemeScores extends SegmentScores {
  /** The number of fixed-point steps per unit of score. */
  static final double SCALE = 4096;

  /** Durations run from one frame to this many. */
  final int maxFrames;

  /** The score of each frame as part of a gap before the phoneme. Empty if no gap is allowed. */
  final int[] gaps;

  private final Evidence evidence;
  private final Weights w;
  private final int i;
  private final double share;
  private final double loopWeight;

  PhonemeScores(Evidence evidence, Weights w, int i) {
    super(evidence.window.length());
    this.evidence = evidence;
    this.w = w;
    this.i = i;
    int frames = evidence.window.length();
    share = SCALE * w.share(evidence.keyword);
    loopWeight =
        SCALE * FeatureFunctions.LOOP_SCALE * w.of(Feature.WORD_LOOP)
            + share * w.of(Feature.WORD_LOOP_MEAN);
    maxFrames = Math.min(duration(i).maxFrames(), frames);

    gaps = new int[w.allowGapBefore(evidence.keyword, i) ? frames : 0];
    addFrames();
    addBoundaries();
    for (int t = 0; t < frames; t++) {
      singleFrameStarts[t] += starts[t];
    }
    for (int t = 0; t < gaps.length; t++) {
      gaps[t] = (int) Math.round(gap(t) + loopWeight * evidence.backgroundCost(t));
    }
  }

  @Override
  public float durationScore(int frames) {
    Durations durations = evidence.statistics.durations();
    return (float)
        (share
            * (w.of(Feature.DURATION) * durations.logDensity(evidence.phoneme(i), frames)
                + w.of(Feature.LOG_RATE) * durations.logRate(evidence.phoneme(i), frames)));
  }

  /**
   * Computes Eq. 16 for this duration. {@code scores[e]} is the result when the previous phoneme
   * lasts e + 1 frames.
   */
  void rateChangeScores(int frames, int[] scores) {
    float weight = (float) (share * w.of(Feature.RATE_CHANGE));
    float step = (float) (1 / duration(i - 1).mean());
    float change = (float) (frames / duration(i).mean());
    for (int e = 0; e < scores.length; e++) {
      change -= step;
      scores[e] = (int) (weight * change * change);
    }
  }

  private void addFrames() {
    double meanWeight = share * w.of(Feature.CONFIDENCE) + SCALE * w.of(Feature.LENGTH_CONFIDENCE);
    double gainWeight = share * w.of(Feature.CONFUSION);
    double deletedWeight = share * w.of(Feature.DELETED_CONFIDENCE);
    double logDeletionRate = evidence.statistics.confusions().logDeletionRate(evidence.phoneme(i));
    double singleFrameScore =
        share * (w.of(Feature.SINGLE_FRAME) + w.of(Feature.DELETION) * logDeletionRate);
    double sum = 0;
    double meanSum = 0;
    for (int t = 0; t < evidence.window.length(); t++) {
      double confidence = evidence.confidences[i][t];
      sum += loopWeight * (WordLoopScores.FRAME_WEIGHT * confidence + evidence.backgroundCost(t));
      meanSum += meanWeight * confidence + gainWeight * evidence.gains[i][t];
      starts[t + 1] = (float) -sum;
      ends[t + 1] = (float) sum;
      averaged[t + 1] = (float) meanSum;
      singleFrameStarts[t] = (float) (singleFrameScore + deletedWeight * confidence);
    }
  }

  private void addBoundaries() {
    Pronunciation keyword = evidence.keyword;
    double boundaryWeight = loopWeight * WordLoopScores.BOUNDARY_WEIGHT;
    if (i == 0) {
      add(starts, evidence.boundaries, SCALE * w.of(Feature.WORD_START) + boundaryWeight);
      for (int t = 0; t < evidence.window.length(); t++) {
        starts[t] -= (float) (loopWeight * evidence.boundaryCost(t));
      }
    } else if (keyword.startsWord(i)) {
      add(starts, evidence.boundaries, share * w.of(Feature.PHRASE_BOUNDARY) + boundaryWeight);
    } else {
      add(
          starts,
          evidence.noBoundaries,
          share * w.of(Feature.NO_INNER_BOUNDARY) + 2 * boundaryWeight);
    }
    for (int j = 0; i > 0 && j < Evidence.DISTANCES; j++) {
      add(starts, evidence.distances[j], share * w.values()[Feature.DISTANCE_1.index() + j]);
    }
    if (keyword.startsWord(i + 1)) {
      add(
          ends,
          evidence.boundaries,
          boundaryWeight + (i + 1 == keyword.length() ? SCALE * w.of(Feature.WORD_END) : 0));
    }
  }

  private double gap(int t) {
    return evidence.keyword.startsWord(i)
        ? (share * w.of(Feature.PAUSE) + loopWeight * WordLoopScores.FRAME_WEIGHT)
            * evidence.silence(t)
        : share * w.of(Feature.INSERTION) - loopWeight * FeatureFunctions.INSERTED_FRAME_COST;
  }

  private Durations.Gaussian duration(int index) {
    return evidence.statistics.durations().of(evidence.phoneme(index));
  }

  private static void add(float[] scores, double[] values, double weight) {
    for (int t = 0; t < values.length; t++) {
      scores[t] += (float) (weight * values[t]);
    }
  }
}
