package org.earmark.spotter.confidence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;

/**
 * A small neural network that reads an alignment phoneme by phoneme, and corrects the calibration's
 * log-odds.
 *
 * <p>A score is a sum, so it cannot tell one phoneme that is plainly absent, as in "notice" for
 * "noticed", from several that are a little unclear. Here each phoneme's {@link VerifierFeatures}
 * pass through one layer. The mean and the sum of those pass through another, together with the
 * keyword's features. The output reads that layer and, through a skip connection, the features
 * themselves.
 */
public final class Verifier {
  public static final int WIDTH = 32;

  /**
   * The number of input features. The weights are rows of {@link #WIDTH} values: first a row for
   * each input, then the rows whose indexes follow below.
   */
  public static final int INPUTS =
      VerifierFeatures.PHONEME_FEATURES + VerifierFeatures.KEYWORD_FEATURES;

  private static final int PHONEMES = INPUTS;
  private static final int POOLED = PHONEMES + Phoneme.ALL.size();
  private static final int BIAS = POOLED + 2 * WIDTH;
  public static final int OUTPUT = BIAS + 1;

  /**
   * The row of the skip connection: the output's weight for each input, and then its bias. It is
   * the only row of a different length.
   */
  public static final int DIRECT = OUTPUT + 1;

  public static final int ROWS = DIRECT + 1;

  /** Speech and keywords unlike any in training can move the log-odds no further than this. */
  private static final double MAX_CORRECTION = 6;

  /** Standardised inputs are clipped to this many standard deviations. */
  private static final float MAX_INPUT = 4;

  /**
   * A candidate at or below these log-odds is too unlikely to be worth correcting. Above them, the
   * correction fades in.
   */
  public static final double MIN_LOG_ODDS = -8;

  private static final double FADE = 1.5;
  private static final int TYPICAL_PHONEMES = 6;
  private static final int MAX_PHONEMES = 16;

  /** The weights, indexed by row and unit. */
  public final float[][] weights;

  /** For each input feature, its mean and the reciprocal of its standard deviation. */
  public final float[][] scales;

  public Verifier(float[][] weights, float[][] scales) {
    this.weights = weights;
    this.scales = scales;
  }

  /** Rows of zeros, for weights or a gradient. */
  public static float[][] newRows() {
    float[][] rows = new float[ROWS][WIDTH];
    rows[DIRECT] = new float[INPUTS + 1];
    return rows;
  }

  /** What model files call each row before {@link #DIRECT}. */
  public static List<String> rowNames() {
    List<String> names = new ArrayList<>();
    Stream.of(VerifierFeatures.PhonemeFeature.values()).forEach(c -> names.add("each." + c.key()));
    Stream.of(VerifierFeatures.KeywordFeature.values()).forEach(c -> names.add("whole." + c.key()));
    Phoneme.ALL.forEach(phoneme -> names.add("phoneme." + phoneme));
    IntStream.range(0, 2 * WIDTH).forEach(n -> names.add("pooled." + n));
    names.addAll(List.of("bias", "output"));
    return names;
  }

  /** The corrected log-odds, from the calibration's. */
  public double logOdds(Evidence evidence, Alignment alignment, double calibrated) {
    return calibrated <= MIN_LOG_ODDS
        ? calibrated
        : new ForwardPass(
                standardised(VerifierFeatures.of(evidence, alignment, calibrated)), calibrated)
            .logOdds;
  }

  /** Standardises the features in place, and returns them. */
  public VerifierFeatures standardised(VerifierFeatures features) {
    for (float[] phoneme : features.phonemeFeatures()) {
      standardise(phoneme, 0);
    }
    standardise(features.keywordFeatures(), VerifierFeatures.PHONEME_FEATURES);
    return features;
  }

  private void standardise(float[] values, int firstFeature) {
    for (int n = 0; n < values.length; n++) {
      float[] scale = scales[firstFeature + n];
      values[n] = Math.max(-MAX_INPUT, Math.min((values[n] - scale[0]) * scale[1], MAX_INPUT));
    }
  }

  /** One forward pass over standardised features. It keeps the activations for backpropagation. */
  public final class ForwardPass {
    public final double logOdds;

    private final VerifierFeatures features;
    private final float[][] first;
    private final float[] pooled = new float[2 * WIDTH];
    private final float[] direct = new float[INPUTS + 1];
    private final float[] second = weights[BIAS].clone();
    private final float meanWeight;
    private final float sumWeight;
    private final double slope;

    public ForwardPass(VerifierFeatures features, double calibrated) {
      this.features = features;
      first = new float[features.phonemeFeatures().length][];
      meanWeight = 1f / first.length;
      sumWeight = meanWeight * Math.min(first.length, MAX_PHONEMES) / TYPICAL_PHONEMES;
      for (int i = 0; i < first.length; i++) {
        first[i] = weights[phonemeRow(i)].clone();
        addRows(first[i], features.phonemeFeatures()[i], 0);
        for (int h = 0; h < WIDTH; h++) {
          float active = Math.max(first[i][h], 0);
          pooled[h] += meanWeight * active;
          pooled[WIDTH + h] += sumWeight * active;
        }
        add(direct, features.phonemeFeatures()[i], meanWeight);
      }
      System.arraycopy(
          features.keywordFeatures(),
          0,
          direct,
          VerifierFeatures.PHONEME_FEATURES,
          VerifierFeatures.KEYWORD_FEATURES);
      direct[INPUTS] = 1;
      addRows(second, features.keywordFeatures(), VerifierFeatures.PHONEME_FEATURES);
      addRows(second, pooled, POOLED);
      double output = 0;
      for (int h = 0; h < WIDTH; h++) {
        output += weights[OUTPUT][h] * Math.max(second[h], 0);
      }
      for (int n = 0; n < direct.length; n++) {
        output += weights[DIRECT][n] * direct[n];
      }
      double fade = Math.min((calibrated - MIN_LOG_ODDS) / FADE, 1);
      double bounded = 2 * LogisticRegression.sigmoid(2 * output / MAX_CORRECTION) - 1;
      logOdds = calibrated + fade * MAX_CORRECTION * bounded;
      slope = fade * (1 - bounded * bounded);
    }

    /** Adds the derivative of the log-odds by each weight, times a factor. */
    public void addGradient(float[][] gradient, double factor) {
      float outputGradient = (float) (factor * slope);
      float[] secondGradient = new float[WIDTH];
      for (int h = 0; h < WIDTH; h++) {
        gradient[OUTPUT][h] += outputGradient * Math.max(second[h], 0);
        secondGradient[h] = second[h] > 0 ? outputGradient * weights[OUTPUT][h] : 0;
      }
      add(gradient[DIRECT], direct, outputGradient);
      add(gradient[BIAS], secondGradient, 1);
      addOuterProduct(
          gradient, VerifierFeatures.PHONEME_FEATURES, features.keywordFeatures(), secondGradient);
      addOuterProduct(gradient, POOLED, pooled, secondGradient);
      float[] activationGradient = new float[WIDTH];
      for (int h = 0; h < WIDTH; h++) {
        for (int k = 0; k < WIDTH; k++) {
          activationGradient[h] +=
              secondGradient[k]
                  * (meanWeight * weights[POOLED + h][k]
                      + sumWeight * weights[POOLED + WIDTH + h][k]);
        }
      }
      float[] firstGradient = new float[WIDTH];
      for (int i = 0; i < first.length; i++) {
        for (int h = 0; h < WIDTH; h++) {
          firstGradient[h] = first[i][h] > 0 ? activationGradient[h] : 0;
        }
        add(gradient[phonemeRow(i)], firstGradient, 1);
        addOuterProduct(gradient, 0, features.phonemeFeatures()[i], firstGradient);
      }
    }

    private int phonemeRow(int i) {
      return PHONEMES + features.keyword().phonemes().get(i).column();
    }

    private void addRows(float[] sums, float[] inputs, int firstRow) {
      for (int n = 0; n < inputs.length; n++) {
        add(sums, weights[firstRow + n], inputs[n]);
      }
    }
  }

  private static void addOuterProduct(
      float[][] gradient, int firstRow, float[] inputs, float[] sumGradients) {
    for (int n = 0; n < inputs.length; n++) {
      add(gradient[firstRow + n], sumGradients, inputs[n]);
    }
  }

  private static void add(float[] sums, float[] values, float factor) {
    for (int h = 0; h < values.length; h++) {
      sums[h] += factor * values[h];
    }
  }
}
