package org.earmark.acoustics.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class Int8MatrixTest {
  @Property(tries = 60, seed = "1")
  void matchesRoundingOneWeightAtATime(
      @ForAll @IntRange(min = 1, max = 20) int inputs,
      @ForAll @IntRange(min = 1, max = 200) int outputs,
      @ForAll long seed) {
    var random = new Random(seed);
    float[] weights = new float[inputs * outputs];
    for (int i = 0; i < weights.length; i++) {
      // Halves give ties and rows of zeros.
      weights[i] = seed % 2 == 0 ? (float) random.nextGaussian() : (random.nextInt(5) - 2) / 2f;
    }
    var matrix = new Int8Matrix(inputs, outputs);
    int split = random.nextInt(outputs);

    matrix.setRows(0, Arrays.copyOf(weights, split * inputs));
    matrix.setRows(split, Arrays.copyOfRange(weights, split * inputs, weights.length));

    byte[] expected = new byte[weights.length];
    for (int output = 0; output < outputs; output++) {
      float largest = 1e-12f;
      for (int i = 0; i < inputs; i++) {
        largest = Math.max(largest, Math.abs(weights[output * inputs + i]));
      }
      assertThat(matrix.scales()[output]).isEqualTo(largest / 63);
      for (int i = 0; i < inputs; i++) {
        expected[i * outputs + output] =
            (byte) Math.rint(weights[output * inputs + i] / (largest / 63));
      }
    }
    byte[] actual = new byte[weights.length];
    matrix.values().get(0, actual);
    assertThat(actual).isEqualTo(expected);
  }
}
