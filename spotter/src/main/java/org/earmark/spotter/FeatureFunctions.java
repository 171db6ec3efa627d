package org.earmark.spotter;

import static org.earmark.spotter.Feature.CONFIDENCE;
import static org.earmark.spotter.Feature.DISTANCE_1;
import static org.earmark.spotter.Feature.DURATION;
import static org.earmark.spotter.Feature.LENGTH_CONFIDENCE;
import static org.earmark.spotter.Feature.LOG_RATE;
import static org.earmark.spotter.Feature.NO_INNER_BOUNDARY;
import static org.earmark.spotter.Feature.PAUSE;
import static org.earmark.spotter.Feature.PEAK;
import static org.earmark.spotter.Feature.PHRASE_BOUNDARY;
import static org.earmark.spotter.Feature.PRONUNCIATION;
import static org.earmark.spotter.Feature.RATE_CHANGE;
import static org.earmark.spotter.Feature.SQUEEZED;
import static org.earmark.spotter.Feature.WORD_END;
import static org.earmark.spotter.Feature.WORD_START;

import java.util.List;

/**
 * The feature functions of one keyword in one window, in the parts that Eq. 12 asks for: what
 * depends on a phoneme's start, on its end, on its frames, and on two neighbouring durations.
 *
 * <p>Each part comes already weighted, since the search needs no more. Frames count from the
 * utterance's start.
 */
final class FeatureFunctions {
  /** Stored features are bytes. This brings their distances near 1. */
  private static final double DISTANCE_SCALE = 1 / 64.0;

  /** Eq. 13 looks this many frames to each side. */
  static final int DISTANCES = 4;

  private final Speech speech;
  private final Pronunciation keyword;
  private final Durations durations;
  private final int origin;
  private final double share;

  /** By phoneme, and then by frame of the window or by duration. */
  private final double[][] confidences;

  private final double[] inverseMeans;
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
    confidences = new double[keyword.length()][frames];
    inverseMeans = new double[keyword.length()];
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

  /** The vector φ for one span a phoneme: the score under each unit vector in turn. */
  double[] of(List<FrameSpan> phonemes) {
    double[] phi = new double[Feature.COUNT];
    for (int j = 0; j < phi.length; j++) {
      double[] unit = new double[phi.length];
      unit[j] = 1;
      phi[j] = score(phonemes, unit);
    }
    return phi;
  }

  /** w · φ for one span a phoneme. */
  double score(List<FrameSpan> phonemes, double[] w) {
    double score = 0;
    for (int i = 0; i < phonemes.size(); i++) {
      FrameSpan span = phonemes.get(i);
      double[] byDuration = new double[span.length() + 1];
      framesScores(i, span.start(), span.length(), w, byDuration);
      score +=
          startScore(i, span.start(), w) + byDuration[span.length()] + endScore(i, span.end(), w);
      if (i > 0) {
        FrameSpan before = phonemes.get(i - 1);
        score += rateScore(i, before.length(), span.length(), w);
        for (int t = before.end(); t < span.start(); t++) {
          score += pauseScore(t, w);
        }
      }
    }
    return score;
  }

  double startScore(int i, int frame, double[] w) {
    int t = frame - origin;
    if (i == 0) {
      return w[WORD_START.index()] * boundaries[t]
          + w[PRONUNCIATION.index()] * Math.log(keyword.weight());
    }
    double sum =
        keyword.startsWord(i)
            ? w[PHRASE_BOUNDARY.index()] * boundaries[t]
            : w[NO_INNER_BOUNDARY.index()] * noBoundaries[t];
    for (int j = 0; j < DISTANCES; j++) {
      sum += w[DISTANCE_1.index() + j] * distances[t][j];
    }
    return share * sum;
  }

  double endScore(int i, int frame, double[] w) {
    return i < keyword.length() - 1 ? 0 : w[WORD_END.index()] * boundaries[frame - origin];
  }

  /** Scores phoneme i from a start frame, for each duration from 1 to the longest. */
  void framesScores(int i, int start, int longest, double[] w, double[] byDuration) {
    double ofMean = w[CONFIDENCE.index()] + w[LENGTH_CONFIDENCE.index()] * keyword.length();
    double ofPeak = w[PEAK.index()];
    double ofDensity = w[DURATION.index()];
    double ofRate = w[LOG_RATE.index()];
    double sum = 0;
    double peak = Double.NEGATIVE_INFINITY;
    for (int frames = 1; frames <= longest; frames++) {
      double confidence = confidences[i][start - origin + frames - 1];
      sum += confidence;
      peak = confidence > peak ? confidence : peak;
      byDuration[frames] =
          share
              * (ofMean * sum / frames
                  + ofPeak * peak
                  + ofDensity * logDensities[i][frames]
                  + ofRate * logRates[i][frames]);
    }
    byDuration[1] += share * w[SQUEEZED.index()];
  }

  /** The term of Eq. 16 for phoneme i, given its duration and that of the phoneme before. */
  double rateScore(int i, int framesBefore, int frames, double[] w) {
    double change = frames * inverseMeans[i] - framesBefore * inverseMeans[i - 1];
    return w[RATE_CHANGE.index()] * share * change * change;
  }

  /** What one frame of a pause adds. */
  double pauseScore(int frame, double[] w) {
    return w[PAUSE.index()] * share * speech.confidences().confidence(Phoneme.SIL.column(), frame);
  }

  Durations.Spread spread(int i) {
    return durations.of(keyword.phonemes().get(i));
  }

  private void tabulatePhoneme(int i) {
    int column = keyword.phonemes().get(i).column();
    for (int t = 0; t < confidences[i].length; t++) {
      confidences[i][t] = speech.confidences().confidence(column, origin + t);
    }
    Durations.Spread spread = spread(i);
    inverseMeans[i] = 1 / spread.mean();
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
