package org.earmark.spotter;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Turns a score into the probability that the hit is right, by logistic regression.
 *
 * <p>One mean score is stronger evidence for a long keyword than for a short one, so the slope and
 * the offset depend on the keyword, and the offset on how telling each of its phonemes is. That is
 * what makes confidences compare across keywords.
 *
 * <p>A poor match is mostly wrong in clear speech and often right in hard speech, so both also
 * depend on the {@link Speech#doubt} of the utterance.
 */
final class Calibration {
  /** Those of the score, the keyword's kind and the speech, and then a count of each phoneme. */
  static final int TERMS = 10 + Phoneme.ALL.size();

  private static final double RIDGE = 0.5;

  /** Near the middle of real speech. Giving this for all trials leaves the speech out of it. */
  static final int USUAL_DOUBT = 350;

  private static final int LEAST_DOUBT = 150;
  private static final int MOST_DOUBT = 600;
  private static final int SHORTEST = 3;
  private static final int LONGEST = 16;

  /** Small counts need large coefficients, so the ridge holds these terms back the most. */
  private static final double PHONEME_SCALE = 0.2;

  private static final int NEWTON_STEPS = 50;

  record Trial(double score, Pronunciation keyword, int doubt, boolean right) {}

  private final RealVector coefficients;

  Calibration(double[] coefficients) {
    if (coefficients.length != TERMS) {
      throw new IllegalArgumentException(
          "a calibration has " + TERMS + " numbers, not " + Arrays.toString(coefficients));
    }
    this.coefficients = new ArrayRealVector(coefficients);
  }

  double probability(double score, Pronunciation keyword, int doubt) {
    return sigmoid(coefficients.dotProduct(terms(score, keyword, doubt)));
  }

  double[] coefficients() {
    return coefficients.toArray();
  }

  /** Maximum likelihood, with a small ridge for trials that can be told apart without error. */
  static Calibration fit(List<Trial> trials) {
    RealVector beta = new ArrayRealVector(TERMS);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      RealVector gradient = beta.mapMultiply(RIDGE);
      double[][] hessian = new double[TERMS][TERMS];
      for (int a = 0; a < TERMS; a++) {
        hessian[a][a] = RIDGE;
      }
      for (Trial trial : trials) {
        RealVector x = terms(trial.score(), trial.keyword(), trial.doubt());
        double p = sigmoid(beta.dotProduct(x));
        gradient.combineToSelf(1, p - (trial.right() ? 1 : 0), x);
        double[] values = x.toArray();
        for (int a = 0; a < TERMS; a++) {
          double row = p * (1 - p) * values[a];
          for (int b = 0; row != 0 && b < TERMS; b++) {
            hessian[a][b] += row * values[b];
          }
        }
      }
      RealVector change =
          new LUDecomposition(new Array2DRowRealMatrix(hessian)).getSolver().solve(gradient);
      // A full Newton step can overshoot while it is still far from the answer.
      beta = beta.combine(1, -Math.min(1, 2 / change.getNorm()), change);
      if (change.getNorm() < 1e-7) {
        break;
      }
    }
    return new Calibration(beta.toArray());
  }

  private static RealVector terms(double score, Pronunciation keyword, int doubt) {
    // Lengths outside those of the training keywords are held near them, so the slope stays right.
    double length = Math.log(Math.max(SHORTEST, Math.min(keyword.length(), LONGEST)) / 7.0);
    double hardness = (Math.max(LEAST_DOUBT, Math.min(doubt, MOST_DOUBT)) - USUAL_DOUBT) / 200.0;
    double phrase = keyword.words().size() > 1 ? 1 : 0;
    double guessed = keyword.guessed() ? 1 : 0;
    double[] general = {
      1,
      score,
      length,
      score * length,
      length * length,
      score * length * length,
      phrase,
      guessed,
      hardness,
      score * hardness
    };
    double[] terms = Arrays.copyOf(general, TERMS);
    double each = PHONEME_SCALE * Math.min(1, (double) LONGEST / keyword.length());
    keyword.phonemes().forEach(phoneme -> terms[general.length + phoneme.column()] += each);
    return new ArrayRealVector(terms, false);
  }

  private static double sigmoid(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
