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
 * alignments. It knows one voice, and any language.
 */
public final class Template {
  private static final int DIMENSIONS = 2 * Speech.FEATURES;

  /** In steps of 10 ms, as are durations. */
  private static final int STEPS_PER_STATE = 4;

  private static final int ALIGNMENTS = 4;
  private static final int MEAN_RADIUS_STEPS = 50;

  /** Three examples cannot show a state's variance, so all have that of the features: one. */
  private static final float[] CURVATURES = new float[DIMENSIONS];

  static {
    Arrays.fill(CURVATURES, -0.5f);
  }

  /** Confidence is by rule, since no wrong example is given. The odds are even at this score. */
  private static final double EVEN_SCORE = -5.5;

  /** With ranks, they are even at this share of the examples' own score. */
  private static final double EVEN_SHARE = 0.6;

  private static final double SLOPE = 2;

  private final List<float[][]> examples;

  /** Each state's mean. */
  private final float[][] states;

  private final NormalisedViterbi search;

  /** Each example is the keyword alone, with or without silence around it. */
  public Template(List<Speech> spoken) {
    examples = new ArrayList<>();
    for (Speech speech : spoken) {
      FrameSpan span = SpokenExamples.spoken(speech).orElse(new FrameSpan(0, speech.frames()));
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

  /** A spotter for this keyword alone, whatever a candidate names. It must be a Viterbi search. */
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
    double even = name.has(SpotterName.Switch.RANKS) ? EVEN_SHARE * own : EVEN_SCORE;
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
                    LogisticRegression.sigmoid(SLOPE * (found.score() - even)));
              });
    };
  }

  /** The paper's confidence: the highest log-score a step. */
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

  /** From half the shortest that a state lasted to twice the longest. */
  private NormalisedViterbi constrainedBy(List<int[]> starts) {
    int[] shortest = new int[states.length];
    int[] longest = new int[states.length];
    for (int s = 0; s < states.length; s++) {
      int state = s;
      var lasted = starts.stream().mapToInt(own -> own[state + 1] - own[state]).summaryStatistics();
      shortest[s] = (lasted.getMin() + 1) / 2;
      longest[s] = 2 * lasted.getMax();
    }
    return new NormalisedViterbi(shortest, longest);
  }

  private float[][] scores(float[][] data) {
    float[][] scores = new float[states.length][data[0].length];
    for (int s = 0; s < states.length; s++) {
      Cepstra.addDistances(data, states[s], CURVATURES, scores[s]);
    }
    return scores;
  }

  /**
   * The index's cepstra are less their mean over three seconds, which is mostly silence in a clip
   * and mostly speech in talk. Normalising by the mean and the variance of the speech nearby makes
   * the two alike.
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
