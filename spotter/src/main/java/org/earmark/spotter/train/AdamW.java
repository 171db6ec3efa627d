package org.earmark.spotter.train;

import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adam with decoupled weight decay, with a learning rate that falls linearly to zero. */
final class AdamW {
  private static final double LEARNING_RATE = 0.01;
  private static final double BETA_1 = 0.9;
  private static final double BETA_2 = 0.999;

  private AdamW() {}

  /** Changes the rows of weights from {@code firstRow} on. Each step asks for a new gradient. */
  static void descend(
      float[][] weights, int firstRow, int steps, double decay, Supplier<float[][]> gradients) {
    float[][] means = zerosLike(weights);
    float[][] squares = zerosLike(weights);
    for (int step = 1; step <= steps; step++) {
      float[][] gradient = gradients.get();
      double rate = LEARNING_RATE * (1 - (step - 1.0) / steps);
      double biasCorrection = Math.sqrt(1 - Math.pow(BETA_2, step)) / (1 - Math.pow(BETA_1, step));
      for (int row = firstRow; row < weights.length; row++) {
        for (int h = 0; h < weights[row].length; h++) {
          float g = gradient[row][h];
          means[row][h] += (float) ((1 - BETA_1) * (g - means[row][h]));
          squares[row][h] += (float) ((1 - BETA_2) * (g * g - squares[row][h]));
          double change = biasCorrection * means[row][h] / (Math.sqrt(squares[row][h]) + 1e-8);
          weights[row][h] -= (float) (rate * (change + decay * weights[row][h]));
        }
      }
    }
  }

  private static float[][] zerosLike(float[][] rows) {
    return Stream.of(rows).map(row -> new float[row.length]).toArray(float[][]::new);
  }
}
