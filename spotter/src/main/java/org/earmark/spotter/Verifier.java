package org.earmark.spotter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small network that reads a timing phoneme by phoneme, and corrects the calibration's log-odds.
 *
 * <p>A score is a sum, so it cannot tell one phoneme that is plainly absent, as in "notice" for
 * "noticed", from several that are a little unclear. Here each phoneme's {@link Clues} pass through
 * one layer. The mean and the sum of those pass through another, with the clues of the whole. The
 * output reads that layer, and also the clues themselves.
 */
final class Verifier {
  static final int WIDTH = 32;

  /** The rows of weights, each {@link #WIDTH} long. First come the clues, then these. */
  static final int CLUES = Clues.EACH + Clues.WHOLE;

  private static final int PHONEMES = CLUES;
  private static final int POOLED = PHONEMES + Phoneme.ALL.size();
  private static final int BIAS = POOLED + 2 * WIDTH;
  static final int OUTPUT = BIAS + 1;

  /** The one row of another length: the output's weight for each clue, and then its offset. */
  static final int DIRECT = OUTPUT + 1;

  static final int ROWS = DIRECT + 1;

  /** Speech and keywords unlike any in training can move the log-odds no further than this. */
  private static final double MOST_CORRECTION = 6;

  /** Nor does a clue count for more than this many standard deviations. */
  private static final float MOST_CLUE = 4;

  /** Up to these log-odds a place is hopeless, and is left alone. Then the correction fades in. */
  static final double HOPELESS = -8;

  private static final double FADE = 1.5;
  private static final int USUAL_PHONEMES = 6;
  private static final int MOST_PHONEMES = 16;

  /** By row. */
  final float[][] weights;

  /** By clue, its mean and one over its standard deviation. */
  final float[][] scales;

  Verifier(float[][] weights, float[][] scales) {
    this.weights = weights;
    this.scales = scales;
  }

  /** Rows of zeros, for weights or a gradient. */
  static float[][] newRows() {
    float[][] rows = new float[ROWS][WIDTH];
    rows[DIRECT] = new float[CLUES + 1];
    return rows;
  }

  /** What model files call each row before {@link #DIRECT}. */
  static List<String> rowNames() {
    List<String> names = new ArrayList<>();
    Stream.of(Clues.Each.values()).forEach(c -> names.add("each." + key(c)));
    Stream.of(Clues.Whole.values()).forEach(c -> names.add("whole." + key(c)));
    Phoneme.ALL.forEach(phoneme -> names.add("phoneme." + phoneme));
    IntStream.range(0, 2 * WIDTH).forEach(n -> names.add("pooled." + n));
    names.addAll(List.of("bias", "output"));
    return names;
  }

  /** The corrected log-odds, from the calibration's. */
  double logOdds(Evidence evidence, Alignment alignment, double calibrated) {
    return calibrated <= HOPELESS
        ? calibrated
        : new Pass(standardised(Clues.of(evidence, alignment, calibrated)), calibrated).logOdds;
  }

  /** Changes the clues, and returns them. */
  Clues standardised(Clues clues) {
    for (float[] phoneme : clues.phonemes()) {
      standardise(phoneme, 0);
    }
    standardise(clues.whole(), Clues.EACH);
    return clues;
  }

  private void standardise(float[] values, int firstClue) {
    for (int n = 0; n < values.length; n++) {
      float[] scale = scales[firstClue + n];
      values[n] = Math.max(-MOST_CLUE, Math.min((values[n] - scale[0]) * scale[1], MOST_CLUE));
    }
  }

  /** The network at work on standardised clues. It keeps what its gradient needs. */
  final class Pass {
    final double logOdds;

    private final Clues clues;
    private final float[][] first;
    private final float[] pooled = new float[2 * WIDTH];
    private final float[] direct = new float[CLUES + 1];
    private final float[] second = weights[BIAS].clone();
    private final float ofMean;
    private final float ofSum;
    private final double slope;

    Pass(Clues clues, double calibrated) {
      this.clues = clues;
      first = new float[clues.phonemes().length][];
      ofMean = 1f / first.length;
      ofSum = ofMean * Math.min(first.length, MOST_PHONEMES) / USUAL_PHONEMES;
      for (int i = 0; i < first.length; i++) {
        first[i] = weights[phonemeRow(i)].clone();
        addRows(first[i], clues.phonemes()[i], 0);
        for (int h = 0; h < WIDTH; h++) {
          float active = Math.max(first[i][h], 0);
          pooled[h] += ofMean * active;
          pooled[WIDTH + h] += ofSum * active;
        }
        add(direct, clues.phonemes()[i], ofMean);
      }
      System.arraycopy(clues.whole(), 0, direct, Clues.EACH, Clues.WHOLE);
      direct[CLUES] = 1;
      addRows(second, clues.whole(), Clues.EACH);
      addRows(second, pooled, POOLED);
      double output = 0;
      for (int h = 0; h < WIDTH; h++) {
        output += weights[OUTPUT][h] * Math.max(second[h], 0);
      }
      for (int n = 0; n < direct.length; n++) {
        output += weights[DIRECT][n] * direct[n];
      }
      double fade = Math.min((calibrated - HOPELESS) / FADE, 1);
      double bounded = 2 * Logistic.sigmoid(2 * output / MOST_CORRECTION) - 1;
      logOdds = calibrated + fade * MOST_CORRECTION * bounded;
      slope = fade * (1 - bounded * bounded);
    }

    /** Adds the derivative of the log-odds by each weight, times a factor. */
    void addGradient(float[][] gradient, double factor) {
      float ofOutput = (float) (factor * slope);
      float[] ofSecond = new float[WIDTH];
      for (int h = 0; h < WIDTH; h++) {
        gradient[OUTPUT][h] += ofOutput * Math.max(second[h], 0);
        ofSecond[h] = second[h] > 0 ? ofOutput * weights[OUTPUT][h] : 0;
      }
      add(gradient[DIRECT], direct, ofOutput);
      add(gradient[BIAS], ofSecond, 1);
      spread(gradient, Clues.EACH, clues.whole(), ofSecond);
      spread(gradient, POOLED, pooled, ofSecond);
      float[] ofActive = new float[WIDTH];
      for (int h = 0; h < WIDTH; h++) {
        for (int k = 0; k < WIDTH; k++) {
          ofActive[h] +=
              ofSecond[k]
                  * (ofMean * weights[POOLED + h][k] + ofSum * weights[POOLED + WIDTH + h][k]);
        }
      }
      float[] ofFirst = new float[WIDTH];
      for (int i = 0; i < first.length; i++) {
        for (int h = 0; h < WIDTH; h++) {
          ofFirst[h] = first[i][h] > 0 ? ofActive[h] : 0;
        }
        add(gradient[phonemeRow(i)], ofFirst, 1);
        spread(gradient, 0, clues.phonemes()[i], ofFirst);
      }
    }

    private int phonemeRow(int i) {
      return PHONEMES + clues.keyword().phonemes().get(i).column();
    }

    private void addRows(float[] sums, float[] inputs, int firstRow) {
      for (int n = 0; n < inputs.length; n++) {
        add(sums, weights[firstRow + n], inputs[n]);
      }
    }
  }

  private static void spread(float[][] gradient, int firstRow, float[] inputs, float[] ofSums) {
    for (int n = 0; n < inputs.length; n++) {
      add(gradient[firstRow + n], ofSums, inputs[n]);
    }
  }

  private static void add(float[] sums, float[] values, float factor) {
    for (int h = 0; h < values.length; h++) {
      sums[h] += factor * values[h];
    }
  }

  private static String key(Enum<?> clue) {
    return clue.name().toLowerCase(Locale.ROOT);
  }
}
