package org.earmark.spotter.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.spotter.SpotterName;

/**
 * The voice-activation paper's keyword model (section 6.1): a left-to-right HMM with one diagonal
 * Gaussian a state, trained by Viterbi alignment of a few examples. Data are indexed by dimension
 * and then by step of 10 ms, and are expected to have unit variance.
 */
public final class GaussianTemplate {
  private static final int STEPS_PER_STATE = 4;
  private static final int ALIGNMENTS = 4;

  /** The factor by which a state may be shorter or longer than in any of three or more examples. */
  private static final double SLACK = 1.2;

  /** Fewer examples show less of the range. */
  private static final double SLACK_OF_FEW = 2;

  /**
   * A state's variance is estimated as if it had this many more steps of variance 1. A few examples
   * give it only about a dozen of its own.
   */
  private static final double PRIOR_STEPS = 12;

  private final List<float[][]> examples;
  private final float[][] means;

  /** The value -1 / (2σ²), indexed by state and dimension. */
  private final float[][] negativeHalfPrecisions;

  /** Each state's -Σ log σ. */
  private final float[] constants;

  private final NormalisedViterbi search;

  /** Each example is the keyword alone, without silence around it. */
  public GaussianTemplate(List<float[][]> examples) {
    this.examples = examples;
    var lengths = examples.stream().mapToInt(example -> example[0].length).summaryStatistics();
    if (examples.isEmpty() || lengths.getMin() == 0) {
      throw new IllegalArgumentException("an example holds no sound");
    }
    int states =
        (int) Math.max(1, Math.min(lengths.getAverage() / STEPS_PER_STATE, lengths.getMin()));
    means = new float[states][examples.get(0).length];
    negativeHalfPrecisions = new float[states][examples.get(0).length];
    constants = new float[states];
    List<int[]> starts =
        examples.stream()
            .map(e -> IntStream.rangeClosed(0, states).map(s -> s * e[0].length / states).toArray())
            .toList();
    for (int round = 0; round < ALIGNMENTS; round++) {
      estimate(starts);
      starts =
          examples.stream()
              .map(e -> ViterbiAlignment.align(scores(e), new int[states], e[0].length))
              .toList();
    }
    search = constrainedBy(starts);
  }

  /** Finds the span with the highest mean log-score per step, by the named Viterbi search. */
  public Optional<ScoredSpan> best(float[][] data, SpotterName name) {
    return best(data, List.of(name)).get(0);
  }

  /** Runs several searches on the same likelihoods. */
  public List<Optional<ScoredSpan>> best(float[][] data, List<SpotterName> names) {
    float[][] scores = scores(data);
    return names.stream().map(name -> search.best(scores, name)).toList();
  }

  /** Returns the mean score of the examples themselves. */
  public double ownScore(SpotterName name) {
    return examples.stream()
        .flatMap(e -> best(e, name).stream())
        .mapToDouble(ScoredSpan::score)
        .average()
        .orElse(0);
  }

  private void estimate(List<int[]> starts) {
    for (int s = 0; s < means.length; s++) {
      List<float[][]> parts = new ArrayList<>();
      for (int n = 0; n < examples.size(); n++) {
        parts.add(Cepstra.columns(examples.get(n), starts.get(n)[s], starts.get(n)[s + 1]));
      }
      float[][] data = Cepstra.join(parts, means[s].length);
      float[] variances = Cepstra.variances(data);
      int steps = data[0].length;
      constants[s] = 0;
      for (int k = 0; k < data.length; k++) {
        means[s][k] = 0;
        for (float value : data[k]) {
          means[s][k] += value / steps;
        }
        double variance = (steps * variances[k] + PRIOR_STEPS) / (steps + PRIOR_STEPS);
        negativeHalfPrecisions[s][k] = (float) (-0.5 / variance);
        constants[s] -= (float) (0.5 * Math.log(variance));
      }
    }
  }

  /** Limits each state's duration to a range that is wide enough for the examples' alignments. */
  private NormalisedViterbi constrainedBy(List<int[]> starts) {
    int[] shortest = new int[means.length];
    int[] longest = new int[means.length];
    double slack = starts.size() < 3 ? SLACK_OF_FEW : SLACK;
    for (int s = 0; s < means.length; s++) {
      int state = s;
      var durations =
          starts.stream().mapToInt(own -> own[state + 1] - own[state]).summaryStatistics();
      shortest[s] = (int) Math.ceil(durations.getMin() / slack);
      longest[s] = (int) Math.ceil(slack * durations.getMax());
    }
    return new NormalisedViterbi(shortest, longest);
  }

  private float[][] scores(float[][] data) {
    float[][] scores = new float[means.length][data[0].length];
    for (int s = 0; s < means.length; s++) {
      Arrays.fill(scores[s], constants[s]);
      Cepstra.addDistances(data, means[s], negativeHalfPrecisions[s], scores[s]);
    }
    return scores;
  }
}
