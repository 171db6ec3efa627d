package org.earmark.spotter.confidence;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/** Logistic regression by Newton's method. */
public final class LogisticRegression {
  private static final int NEWTON_STEPS = 60;

  /**
   * One training example. Terms beyond those being fitted are ignored, and the offset is a fixed
   * addition to the log-odds.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Case(double[] terms, double offset, boolean positive) {}

  private LogisticRegression() {}

  /**
   * Fits by maximum likelihood. The ridge (L2) penalty keeps the coefficients finite when the
   * classes are separable.
   */
  public static double[] fit(List<Case> cases, int terms, double ridge) {
    RealVector beta = new ArrayRealVector(terms);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] current = beta.toArray();
      double[] gradient = beta.mapMultiply(ridge).toArray();
      double[][] hessian = new double[terms][terms];
      for (int a = 0; a < terms; a++) {
        hessian[a][a] = ridge;
      }
      for (Case next : cases) {
        double[] x = next.terms();
        double p = sigmoid(dot(current, x) + next.offset());
        for (int a = 0; a < terms; a++) {
          gradient[a] += (p - (next.positive() ? 1 : 0)) * x[a];
          double row = p * (1 - p) * x[a];
          for (int b = 0; row != 0 && b < terms; b++) {
            hessian[a][b] += row * x[b];
          }
        }
      }
      RealVector change =
          new LUDecomposition(new Array2DRowRealMatrix(hessian))
              .getSolver()
              .solve(new ArrayRealVector(gradient));
      // A full Newton step can overshoot while it is still far from the answer.
      beta = beta.combine(1, -Math.min(1, 2 / change.getNorm()), change);
      if (change.getNorm() < 1e-6) {
        break;
      }
    }
    return beta.toArray();
  }

  /** Returns the dot product, ignoring any terms that have no coefficient. */
  public static double dot(double[] coefficients, double[] terms) {
    double sum = 0;
    for (int i = 0; i < coefficients.length; i++) {
      sum += coefficients[i] * terms[i];
    }
    return sum;
  }

  public static double sigmoid(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** The inverse of {@link #sigmoid}. It is finite at 0 and 1 too. */
  public static double logOdds(double probability) {
    return Math.log(Math.max(probability, 1e-300) / Math.max(1 - probability, 1e-16));
  }
}
