package org.earmark.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.frontend.LevelNormaliser;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.pipeline.Chunk;
import org.earmark.acoustics.pipeline.Frame;
import org.earmark.spotter.Posteriorgram;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Against what the recipe's front end and PyTorch make of a clip: see {@code parity.py}. */
class PythonParityTest {
  private static final int ROWS = 384;

  private static float[][] pythonMel;
  private static float[][] pythonConfidences;
  private static float[] samples;

  @BeforeAll
  static void load() throws IOException {
    try (var in = new DataInputStream(PythonParityTest.class.getResourceAsStream("parity.bin"))) {
      pythonMel = matrix(in, ROWS, MelBands.BANDS);
      pythonConfidences = matrix(in, ROWS / 2, Posteriorgram.COLUMNS);
    }
    samples = AudioSamples.read(Sounds.DASHWOOD, 0, 0, ROWS / 100.0, Sounds.RATE);
  }

  @Test
  void theFrontEndsAgree() {
    float[][] mel = LevelNormaliser.apply(MelBands.of(samples));

    assertThat(mel).hasDimensions(ROWS, MelBands.BANDS);
    for (int t = 0; t < ROWS; t++) {
      assertThat(mel[t]).containsExactly(pythonMel[t], within(0.002f));
    }
  }

  /** ONNX Runtime rounds each layer's input to eight bits, and PyTorch does not. */
  @Test
  void theNetworksAgree() throws IOException {
    List<Frame> frames;
    try (var network = Model.embedded().openNetwork()) {
      frames = new Chunk(samples, 0, ROWS / 2).analyse(network);
    }

    double sum = 0;
    double worst = 0;
    for (int t = 0; t < ROWS / 2; t++) {
      for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
        float confidence = frames.get(t).confidences[column];
        sum += Math.abs(confidence - pythonConfidences[t][column]);
        worst =
            Math.max(
                worst, Math.abs(Math.exp(confidence) - Math.exp(pythonConfidences[t][column])));
      }
    }
    assertThat(sum / (ROWS / 2.0 * Posteriorgram.COLUMNS)).as("mean gap in nats").isLessThan(0.1);
    assertThat(worst).as("widest gap in probability").isLessThan(0.1);
  }

  @Test
  void theNetworkIsWithinItsSizeBudget() throws IOException {
    assertThat(Model.embedded().network().length).isLessThanOrEqualTo(8_000_000);
  }

  private static float[][] matrix(DataInputStream in, int rows, int columns) throws IOException {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = in.readFloat();
      }
    }
    return matrix;
  }
}
