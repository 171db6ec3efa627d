package org.earmark.spotter.baseline;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Durations;
import org.earmark.spotter.scoring.Scorer;

/** The spotters that score a span by its average log-score per frame. */
public final class AverageScorers {
  private AverageScorers() {}

  /** One log-score for a phoneme in each frame of some speech. */
  public interface Source {
    float[] scores(Speech speech, Phoneme phoneme, FrameSpan window);
  }

  /** The speech's own confidences. */
  public static final Source POSTERIORS =
      (speech, phoneme, window) -> {
        float[] scores = new float[window.length()];
        for (int t = 0; t < scores.length; t++) {
          scores[t] = speech.confidences().confidence(phoneme.column(), window.start() + t);
        }
        return scores;
      };

  /**
   * Silaghi's methods and the normalised Viterbi searches, with a state for each phoneme.
   *
   * @param threshold the score at which DFR accepts a keyword
   */
  public static Scorer byAverage(
      SpotterName name,
      Source source,
      Durations durations,
      ToDoubleFunction<Pronunciation> threshold) {
    return candidate -> {
      Pronunciation keyword = candidate.keyword();
      if (candidate.window().length() < keyword.length()) {
        return Optional.empty();
      }
      float[][] scores = states(source, candidate);
      Optional<ScoredSpan> found =
          switch (name.method) {
            case SLIDING -> Optional.of(new AverageObservation(scores).sliding());
            case SFR -> Optional.of(new AverageObservation(scores).sfr());
            case DFR -> new AverageObservation(scores).dfr(threshold.applyAsDouble(keyword));
            default -> NormalisedViterbi.of(keyword, durations).best(scores, name);
          };
      return found.map(
          best ->
              Alignment.even(keyword, best.span().shift(candidate.window().start()), best.score()));
    };
  }

  /**
   * Returns log-scores indexed by phoneme and frame. A word's last phoneme may also absorb a pause,
   * as in the fast pass.
   */
  public static float[][] states(Source source, Candidate candidate) {
    Pronunciation keyword = candidate.keyword();
    float[][] scores = new float[keyword.length()][];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = source.scores(candidate.speech(), keyword.phonemes().get(i), candidate.window());
      if (keyword.mayPauseAfter(i)) {
        float[] silence = source.scores(candidate.speech(), Phoneme.SIL, candidate.window());
        for (int t = 0; t < silence.length; t++) {
          scores[i][t] =
              Math.max(
                  scores[i][t],
                  silence[t] - Lanes.PAUSE_COST / (float) ConfidenceLevels.COST_UNITS);
        }
      }
    }
    return scores;
  }
}
