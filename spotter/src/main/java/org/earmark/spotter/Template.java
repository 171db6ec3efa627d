package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earmark.spotter.baseline.Cepstra;
import org.earmark.spotter.baseline.NormalisedViterbi;
import org.earmark.spotter.baseline.ScoredSpan;
import org.earmark.spotter.baseline.ViterbiAlignment;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * A keyword enrolled from spoken examples, as in the voice-activation paper: a left-to-right model
 * with one Gaussian a state on normalised cepstra and their Δ, and durations from its own
 * alignments. It is speaker-dependent, and works in any language.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Template {
  private static final int DIMENSIONS = 2 * Speech.FEATURES;

  /** The mean length of a state. Like all durations here, it is in steps of 10 ms. */
  private static final int STEPS_PER_STATE = 4;

  private static final int ALIGNMENTS = 4;
  private static final int MEAN_RADIUS_STEPS = 50;

  /**
   * The value -1 / (2σ²) for each dimension. A few examples are too few to estimate a state's
   * variance, so every state uses that of the normalised features, which is 1.
   */
  private static final float[] NEGATIVE_HALF_PRECISIONS = new float[DIMENSIONS];

  static {
    Arrays.fill(NEGATIVE_HALF_PRECISIONS, -0.5f);
  }

  /**
   * The score that gives a confidence of 0.5. It is fixed, because enrolment has no negative
   * examples to calibrate on.
   */
  private static final double THRESHOLD_SCORE = -5.5;

  /** With rank scores, the confidence is 0.5 at this fraction of the examples' own mean score. */
  private static final double THRESHOLD_RATIO = 0.6;

  private static final double SLOPE = 2;

  private final List<float[][]> examples;

  /** Each state's mean. */
  private final float[][] states;

  private final NormalisedViterbi search;

  /** Each example is the keyword alone, with or without silence around it. */
  public Template(List<Speech> spoken) {
    examples = new ArrayList<>();
    for (Speech speech : spoken) {
      FrameSpan span = SpokenExamples.speechSpan(speech).orElse(new FrameSpan(0, speech.frames()));
      examples.add(Cepstra.columns(data(speech), 2 * span.start(), 2 * span.end()));
    }
    var lengths = examples.stream().mapToInt(example -> example[0].length).summaryStatistics();
    if (examples.isEmpty() || lengths.getMin() == 0) {
      throw new IllegalArgumentException("an example holds no sound");
    }
    states =
        new float
            [(int) Math.max(1, Math.min(lengths.getAverage() / STEPS_PER_STATE, lengths.getMin()))]
            [DIMENSIONS];
    List<int[]> starts =
        examples.stream()
            .map(
                e ->
                    IntStream.rangeClosed(0, states.length)
                        .map(s -> s * e[0].length / states.length)
                        .toArray())
            .toList();
    for (int round = 0; round < ALIGNMENTS; round++) {
      estimate(starts);
      starts =
          examples.stream()
              .map(e -> ViterbiAlignment.align(scores(e), new int[states.length], e[0].length))
              .toList();
    }
    search = constrainedBy(starts);
  }

  /**
   * Returns a spotter that searches for this template and ignores a candidate's phonemes. The name
   * must be that of a Viterbi search.
   */
  public Spotter spotter(SpotterName name) {
    if (!name.isViterbi() || name.needsBaselines()) {
      throw new IllegalArgumentException(name + " cannot search for a template");
    }
    double own =
        examples.stream()
            .flatMap(e -> search.best(scores(e), name).stream())
            .mapToDouble(ScoredSpan::score)
            .average()
            .orElse(0);
    double threshold = name.has(SpotterName.Switch.RANKS) ? THRESHOLD_RATIO * own : THRESHOLD_SCORE;
    return candidate -> {
      FrameSpan window = candidate.window();
      return best(
              Cepstra.columns(data(candidate.speech()), 2 * window.start(), 2 * window.end()), name)
          .map(
              found -> {
                var span =
                    new FrameSpan(found.span().start() / 2, (found.span().end() + 1) / 2)
                        .shift(window.start());
                return new Spotter.Detection(
                    Collections.nCopies(candidate.keyword().words().size(), span),
                    LogisticRegression.sigmoid(SLOPE * (found.score() - threshold)));
              });
    };
  }

  /**
   * Returns the paper's confidence measure, the highest mean log-score per step.
   *
   * @hidden
   */
  @Internal
  public double score(Speech speech, SpotterName name) {
    return best(data(speech), name).map(ScoredSpan::score).orElse(Double.NEGATIVE_INFINITY);
  }

  private Optional<ScoredSpan> best(float[][] data, SpotterName name) {
    return search.best(scores(data), name);
  }

  private void estimate(List<int[]> starts) {
    for (int s = 0; s < states.length; s++) {
      List<float[][]> parts = new ArrayList<>();
      for (int n = 0; n < examples.size(); n++) {
        parts.add(Cepstra.columns(examples.get(n), starts.get(n)[s], starts.get(n)[s + 1]));
      }
      float[][] data = Cepstra.join(parts, DIMENSIONS);
      for (int k = 0; k < DIMENSIONS; k++) {
        float[] row = data[k];
        states[s][k] = (float) (runningTotals(row.length, t -> row[t])[row.length] / row.length);
      }
    }
  }

  /**
   * Limits each state's duration to between half its shortest and twice its longest in the
   * examples.
   */
  private NormalisedViterbi constrainedBy(List<int[]> starts) {
    int[] shortest = new int[states.length];
    int[] longest = new int[states.length];
    for (int s = 0; s < states.length; s++) {
      int state = s;
      var durations =
          starts.stream().mapToInt(own -> own[state + 1] - own[state]).summaryStatistics();
      shortest[s] = (durations.getMin() + 1) / 2;
      longest[s] = 2 * durations.getMax();
    }
    return new NormalisedViterbi(shortest, longest);
  }

  private float[][] scores(float[][] data) {
    float[][] scores = new float[states.length][data[0].length];
    for (int s = 0; s < states.length; s++) {
      Cepstra.addDistances(data, states[s], NEGATIVE_HALF_PRECISIONS, scores[s]);
    }
    return scores;
  }

  /**
   * Applies local cepstral mean and variance normalisation (CMVN). The index's cepstra have had
   * their mean over three seconds subtracted, and those seconds are mostly silence in a short clip
   * but mostly speech in a conversation. Normalising by the nearby speech frames makes the two
   * comparable.
   */
  private static float[][] data(Speech speech) {
    float[][] data = Arrays.copyOf(Cepstra.halfFrames(speech), DIMENSIONS);
    int steps = data[0].length;
    double[] weights = new double[steps];
    Arrays.setAll(
        weights,
        t -> 1.01 - Math.exp(speech.confidences().confidence(Phoneme.SIL.column(), t / 2)));
    double[] mass = runningTotals(steps, t -> weights[t]);
    for (float[] row : data) {
      double[] sums = runningTotals(steps, t -> weights[t] * row[t]);
      double[] squares = runningTotals(steps, t -> weights[t] * row[t] * row[t]);
      for (int t = 0; t < steps; t++) {
        int from = Math.max(t - MEAN_RADIUS_STEPS, 0);
        int to = Math.min(t + MEAN_RADIUS_STEPS, steps);
        double mean = (sums[to] - sums[from]) / (mass[to] - mass[from]);
        double variance = (squares[to] - squares[from]) / (mass[to] - mass[from]) - mean * mean;
        row[t] = (float) ((row[t] - mean) / Math.sqrt(variance + 1));
      }
    }
    return data;
  }

  private static double[] runningTotals(int count, IntToDoubleFunction value) {
    double[] totals = new double[count + 1];
    for (int t = 0; t < count; t++) {
      totals[t + 1] = totals[t] + value.applyAsDouble(t);
    }
    return totals;
  }
}
