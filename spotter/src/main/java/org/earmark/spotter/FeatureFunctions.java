package org.earmark.spotter;

import java.util.List;

/**
 * The feature functions of one keyword in one window, in the parts that Eq. 12 asks for: what
 * depends on a phoneme's start, on its end, on its frames, and on two neighbouring durations.
 *
 * <p>Each method adds its part to a vector φ. Frames count from the utterance's start.
 */
final class FeatureFunctions {
  /** Stored features are bytes. This brings their distances near 1. */
  private static final double DISTANCE_SCALE = 1 / 64.0;

  private static final int DISTANCES = 4;

  private final Speech speech;
  private final Pronunciation keyword;
  private final Durations durations;
  private final int origin;
  private final double share;

  /** For each phoneme: its confidence in each frame of the window, and their running sums. */
  private final float[][] confidences;

  private final double[][] confidenceSums;
  private final double[][] probabilitySums;
  private final double[][] logDensities;
  private final double[][] logRates;
  private final double[][] distances;
  private final double[] boundaries;
  private final double[] noBoundaries;

  FeatureFunctions(Speech speech, Pronunciation keyword, Durations durations, FrameSpan window) {
    this.speech = speech;
    this.keyword = keyword;
    this.durations = durations;
    origin = window.start();
    share = 1.0 / keyword.length();
    int frames = window.length();
    confidences = new float[keyword.length()][frames];
    confidenceSums = new double[keyword.length()][frames + 1];
    probabilitySums = new double[keyword.length()][frames + 1];
    logDensities = new double[keyword.length()][];
    logRates = new double[keyword.length()][];
    for (int i = 0; i < keyword.length(); i++) {
      tabulatePhoneme(i);
    }
    distances = new double[frames + 1][DISTANCES];
    boundaries = new double[frames + 1];
    noBoundaries = new double[frames + 1];
    for (int t = 0; t <= frames; t++) {
      tabulateEdge(t);
    }
  }

  /** The whole of φ for one span a phoneme. */
  double[] of(List<FrameSpan> phonemes) {
    double[] phi = new double[Feature.COUNT];
    for (int i = 0; i < phonemes.size(); i++) {
      FrameSpan span = phonemes.get(i);
      addStart(i, span.start(), phi);
      addFrames(i, span.start(), span.end(), phi);
      addEnd(i, span.end(), phi);
      if (i > 0) {
        FrameSpan before = phonemes.get(i - 1);
        phi[Feature.RATE_CHANGE.index()] += rateChange(i, before.length(), span.length());
        for (int t = before.end(); t < span.start(); t++) {
          phi[Feature.PAUSE.index()] += pause(t);
        }
      }
    }
    return phi;
  }

  void addStart(int i, int frame, double[] phi) {
    int t = frame - origin;
    if (i == 0) {
      phi[Feature.WORD_START.index()] += boundaries[t];
      phi[Feature.LENGTH_EDGES.index()] += share * boundaries[t];
      phi[Feature.PRONUNCIATION.index()] += Math.log(keyword.weight());
      return;
    }
    for (int j = 0; j < DISTANCES; j++) {
      phi[Feature.DISTANCE_1.index() + j] += share * distances[t][j];
    }
    if (keyword.startsWord(i)) {
      phi[Feature.PHRASE_BOUNDARY.index()] += share * boundaries[t];
    } else {
      phi[Feature.NO_INNER_BOUNDARY.index()] += share * noBoundaries[t];
    }
  }

  void addEnd(int i, int frame, double[] phi) {
    if (i == keyword.length() - 1) {
      phi[Feature.WORD_END.index()] += boundaries[frame - origin];
      phi[Feature.LENGTH_EDGES.index()] += share * boundaries[frame - origin];
    }
  }

  void addFrames(int i, int start, int end, double[] phi) {
    int from = start - origin;
    int to = end - origin;
    int frames = end - start;
    double sum = confidenceSums[i][to] - confidenceSums[i][from];
    double mean = sum / frames;
    float peak = confidences[i][from];
    for (int t = from + 1; t < to; t++) {
      peak = confidences[i][t] > peak ? confidences[i][t] : peak;
    }
    phi[Feature.CONFIDENCE.index()] += share * mean;
    phi[Feature.DURATION.index()] += share * logDensities[i][frames];
    phi[Feature.FRAME_CONFIDENCE.index()] += share * sum;
    phi[Feature.WEAKEST.index()] -= share * mean * mean;
    phi[Feature.PROBABILITY.index()] +=
        share * (probabilitySums[i][to] - probabilitySums[i][from]) / frames;
    phi[Feature.PEAK.index()] += share * peak;
    phi[Feature.VOWEL_CONFIDENCE.index()] += keyword.phonemes().get(i).isVowel() ? share * mean : 0;
    phi[Feature.LENGTH_CONFIDENCE.index()] += mean;
    phi[Feature.LOG_RATE.index()] += share * logRates[i][frames];
    phi[Feature.SQUEEZED.index()] += frames == 1 ? share : 0;
  }

  /** The term of Eq. 16 for phoneme i, given its duration and that of the phoneme before. */
  double rateChange(int i, int framesBefore, int frames) {
    double change = frames / spread(i).mean() - framesBefore / spread(i - 1).mean();
    return share * change * change;
  }

  /** What one frame of a pause adds to {@link Feature#PAUSE}. */
  double pause(int frame) {
    return share * speech.confidences().confidence(Phoneme.SIL.column(), frame);
  }

  Durations.Spread spread(int i) {
    return durations.of(keyword.phonemes().get(i));
  }

  private void tabulatePhoneme(int i) {
    int column = keyword.phonemes().get(i).column();
    for (int t = 0; t < confidences[i].length; t++) {
      confidences[i][t] = speech.confidences().confidence(column, origin + t);
      confidenceSums[i][t + 1] = confidenceSums[i][t] + confidences[i][t];
      probabilitySums[i][t + 1] = probabilitySums[i][t] + Math.exp(confidences[i][t]);
    }
    Durations.Spread spread = spread(i);
    logDensities[i] = new double[spread.maxFrames() + 1];
    logRates[i] = new double[spread.maxFrames() + 1];
    for (int frames = 1; frames <= spread.maxFrames(); frames++) {
      logDensities[i][frames] = spread.logDensity(frames);
      logRates[i][frames] = Math.log(frames / spread.mean());
    }
  }

  /** The edge before frame t of the window. The network marks both frames beside a boundary. */
  private void tabulateEdge(int t) {
    int frame = origin + t;
    for (int j = 1; j <= DISTANCES; j++) {
      distances[t][j - 1] = DISTANCE_SCALE * speech.distance(frame - j, frame + j);
    }
    Posteriorgram all = speech.confidences();
    float before = all.confidence(Posteriorgram.BOUNDARY, Math.max(frame - 1, 0));
    float after = all.confidence(Posteriorgram.BOUNDARY, Math.min(frame, speech.frames() - 1));
    boundaries[t] = (before + after) / 2;
    noBoundaries[t] = Math.log(1.02 - Math.exp(boundaries[t]));
  }
}
