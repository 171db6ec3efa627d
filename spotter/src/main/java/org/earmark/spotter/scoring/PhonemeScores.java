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
  /** Steps to a unit of score. */
  static final double SCALE = 4096;

  /** Durations run from one frame to this many. */
  final int longest;

  /** By frame, what it adds as a gap before the phoneme. Empty if there may be none. */
  final int[] gaps;

  private final Evidence evidence;
  private final Weights w;
  private final int i;
  private final double share;
  private final double ofLoop;

  PhonemeScores(Evidence evidence, Weights w, int i) {
    super(evidence.window.length());
    this.evidence = evidence;
    this.w = w;
    this.i = i;
    int frames = evidence.window.length();
    share = SCALE * w.share(evidence.keyword);
    ofLoop =
        SCALE * FeatureFunctions.LOOP_SCALE * w.of(Feature.WORD_LOOP)
            + share * w.of(Feature.WORD_LOOP_MEAN);
    longest = Math.min(spread(i).maxFrames(), frames);

    gaps = new int[w.allowGapBefore(evidence.keyword, i) ? frames : 0];
    addFrames();
    addEdges();
    for (int t = 0; t < frames; t++) {
      startsAlone[t] += starts[t];
    }
    for (int t = 0; t < gaps.length; t++) {
      gaps[t] = (int) Math.round(gap(t) + ofLoop * evidence.backgroundCost(t));
    }
  }

  @Override
  public float ofDuration(int frames) {
    Durations durations = evidence.statistics.durations();
    return (float)
        (share
            * (w.of(Feature.DURATION) * durations.logDensity(evidence.phoneme(i), frames)
                + w.of(Feature.LOG_RATE) * durations.logRate(evidence.phoneme(i), frames)));
  }

  /** Eq. 16 for this duration, into {@code scores[e]} for one of e + 1 frames before it. */
  void ofRates(int frames, int[] scores) {
    float weight = (float) (share * w.of(Feature.RATE_CHANGE));
    float step = (float) (1 / spread(i - 1).mean());
    float change = (float) (frames / spread(i).mean());
    for (int e = 0; e < scores.length; e++) {
      change -= step;
      scores[e] = (int) (weight * change * change);
    }
  }

  private void addFrames() {
    double ofMean = share * w.of(Feature.CONFIDENCE) + SCALE * w.of(Feature.LENGTH_CONFIDENCE);
    double ofGain = share * w.of(Feature.CONFUSION);
    double ofDeleted = share * w.of(Feature.DELETED_CONFIDENCE);
    double dropRate = evidence.statistics.confusions().logDropRate(evidence.phoneme(i));
    double squeezed = share * (w.of(Feature.SINGLE_FRAME) + w.of(Feature.DELETION) * dropRate);
    double sum = 0;
    double meanSum = 0;
    for (int t = 0; t < evidence.window.length(); t++) {
      double confidence = evidence.confidences[i][t];
      sum += ofLoop * (WordLoopScores.FRAME_WEIGHT * confidence + evidence.backgroundCost(t));
      meanSum += ofMean * confidence + ofGain * evidence.gains[i][t];
      starts[t + 1] = (float) -sum;
      ends[t + 1] = (float) sum;
      averaged[t + 1] = (float) meanSum;
      startsAlone[t] = (float) (squeezed + ofDeleted * confidence);
    }
  }

  private void addEdges() {
    Pronunciation keyword = evidence.keyword;
    double ofEdge = ofLoop * WordLoopScores.EDGE_WEIGHT;
    if (i == 0) {
      add(starts, evidence.boundaries, SCALE * w.of(Feature.WORD_START) + ofEdge);
      for (int t = 0; t < evidence.window.length(); t++) {
        starts[t] -= (float) (ofLoop * evidence.boundaryCost(t));
      }
    } else if (keyword.startsWord(i)) {
      add(starts, evidence.boundaries, share * w.of(Feature.PHRASE_BOUNDARY) + ofEdge);
    } else {
      add(starts, evidence.noBoundaries, share * w.of(Feature.NO_INNER_BOUNDARY) + 2 * ofEdge);
    }
    for (int j = 0; i > 0 && j < Evidence.DISTANCES; j++) {
      add(starts, evidence.distances[j], share * w.values()[Feature.DISTANCE_1.index() + j]);
    }
    if (keyword.startsWord(i + 1)) {
      add(
          ends,
          evidence.boundaries,
          ofEdge + (i + 1 == keyword.length() ? SCALE * w.of(Feature.WORD_END) : 0));
    }
  }

  private double gap(int t) {
    return evidence.keyword.startsWord(i)
        ? (share * w.of(Feature.PAUSE) + ofLoop * WordLoopScores.FRAME_WEIGHT) * evidence.silence(t)
        : share * w.of(Feature.INSERTION) - ofLoop * FeatureFunctions.INSERTED_FRAME_COST;
  }

  private Durations.Gaussian spread(int index) {
    return evidence.statistics.durations().of(evidence.phoneme(index));
  }

  private static void add(float[] scores, double[] values, double weight) {
    for (int t = 0; t < values.length; t++) {
      scores[t] += (float) (weight * values[t]);
    }
  }
}
