package org.earmark.spotter.train;

import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adam with decoupled weight decay, at a rate that falls evenly to nothing. */
final class AdamW {
  private static final double RATE = 0.01;
  private static final double MEMORY = 0.9;
  private static final double SQUARE_MEMORY = 0.999;

  private AdamW() {}

  /** Changes the rows of weights from {@code firstRow} on. Each step asks for a new gradient. */
  static void descend(
      float[][] weights, int firstRow, int steps, double decay, Supplier<float[][]> gradients) {
    float[][] means = zerosLike(weights);
    float[][] squares = zerosLike(weights);
    for (int step = 1; step <= steps; step++) {
      float[][] gradient = gradients.get();
      double rate = RATE * (1 - (step - 1.0) / steps);
      double unbiased = Math.sqrt(1 - Math.pow(SQUARE_MEMORY, step)) / (1 - Math.pow(MEMORY, step));
      for (int row = firstRow; row < weights.length; row++) {
        for (int h = 0; h < weights[row].length; h++) {
          float g = gradient[row][h];
          means[row][h] += (float) ((1 - MEMORY) * (g - means[row][h]));
          squares[row][h] += (float) ((1 - SQUARE_MEMORY) * (g * g - squares[row][h]));
          double change = unbiased * means[row][h] / (Math.sqrt(squares[row][h]) + 1e-8);
          weights[row][h] -= (float) (rate * (change + decay * weights[row][h]));
        }
      }
    }
  }

  private static float[][] zerosLike(float[][] rows) {
    return Stream.of(rows).map(row -> new float[row.length]).toArray(float[][]::new);
  }
}
