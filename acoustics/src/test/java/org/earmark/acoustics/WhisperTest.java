package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.network.WhisperEncoder;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.SpotterModel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shipped head of tiny.en on made-up weights of that shape, since Whisper's own are not in the
 * repository. {@code parity.py} makes the same weights, and says what Python gets from them.
 */
class WhisperTest {
  private static final BundledFiles FILES = new BundledFiles("/org/earmark/acoustics/");

  private static final int WIDTH = 384;
  private static final int FRAMES = 300;

  @TempDir static Path folder;

  @BeforeAll
  static void writeModel() throws IOException {
    Map<String, List<Integer>> shapes =
        new TreeMap<>(Map.of("position_encodings/encodings", List.of(1500, WIDTH)));
    addLayer(shapes, "conv1", WIDTH, 80, 3);
    addLayer(shapes, "conv2", WIDTH, WIDTH, 3);
    for (int n = 0; n < 4; n++) {
      addLayer(shapes, "layer_" + n + "/self_attention/linear_0", 3 * WIDTH, WIDTH);
      addLayer(shapes, "layer_" + n + "/self_attention/linear_1", WIDTH, WIDTH);
      addLayer(shapes, "layer_" + n + "/ffn/linear_0", 4 * WIDTH, WIDTH);
      addLayer(shapes, "layer_" + n + "/ffn/linear_1", WIDTH, 4 * WIDTH);
      for (String part :
          List.of(
              "self_attention/layer_norm/gamma",
              "self_attention/layer_norm/beta",
              "ffn/layer_norm/gamma",
              "ffn/layer_norm/beta")) {
        shapes.put("layer_" + n + "/" + part, List.of(WIDTH));
      }
    }
    ByteBuffer out = ByteBuffer.allocate(20_000_000).order(ByteOrder.LITTLE_ENDIAN).putInt(6);
    putText(out, "WhisperSpec").putInt(3).putInt(shapes.size());
    shapes.forEach((name, shape) -> putTensor(out, name, shape));
    Files.write(folder.resolve("model.bin"), Arrays.copyOf(out.array(), out.position()));
    Files.write(folder.resolve("head.onnx"), FILES.bytes("whisper-tiny.en/head.onnx"));
  }

  @Test
  void javaSuppliesTheWeightsAsPythonDoes() throws IOException {
    float[] samples = Arrays.copyOf(Sounds.read(Sounds.DASHWOOD), FRAMES * MelBands.FRAME_SAMPLES);
    double gap = 0;
    try (var network = Model.read(folder).openNetwork();
        var python =
            new DataInputStream(WhisperTest.class.getResourceAsStream("whisper-parity.bin"))) {
      for (float[] row : network.confidences(samples, List.of(), new FrameSpan(0, FRAMES))) {
        for (float confidence : row) {
          gap += Math.abs(confidence - python.readFloat());
        }
      }
    }

    assertThat(gap / FRAMES / Posteriorgram.COLUMNS).as("mean gap in nats").isLessThan(0.15);
  }

  @Test
  void everyFrameOfAnyLengthGetsOneRow() throws IOException {
    try (var network = Model.read(folder).openNetwork()) {
      for (int frames : new int[] {2, 722}) {
        assertThat(
                network.confidences(
                    new float[frames * MelBands.FRAME_SAMPLES],
                    List.of(),
                    new FrameSpan(0, frames)))
            .hasSize(frames)
            .allMatch(row -> row[0] <= 0);
      }
    }
  }

  @Test
  void anEncoderWithoutAHeadIsRefusedWithTheChoices(@TempDir Path other) throws IOException {
    Files.writeString(other.resolve("model.bin"), "some other weights");
    assertThatThrownBy(() -> Model.read(other)).hasMessageContaining("faster-whisper-tiny.en");

    Files.copy(folder.resolve("head.onnx"), other.resolve("head.onnx"));
    assertThatThrownBy(() -> Model.read(other).openNetwork()).hasMessageContaining("damaged");
  }

  @Test
  void eachEncoderShipsAHeadAndASpotterOfItsOwn() {
    for (WhisperEncoder encoder : WhisperEncoder.values()) {
      String text = new String(FILES.bytes(encoder.modelName + "/spotter.properties"), UTF_8);
      assertThat(SpotterModel.parse(text).toText())
          .isNotEqualTo(Model.embedded().spotter().toText());
      assertThat(FILES.bytes(encoder.modelName + "/head.onnx").length)
          .isBetween(1_000_000, 4_000_000);
    }
  }

  private static void addLayer(Map<String, List<Integer>> shapes, String name, Integer... shape) {
    shapes.put(name + "/weight", List.of(shape));
    shapes.put(name + "/bias", List.of(shape[0]));
  }

  private static void putTensor(ByteBuffer out, String name, List<Integer> shape) {
    int count = shape.stream().reduce(1, (a, b) -> a * b);
    putText(out, "encoder/" + name).put((byte) shape.size());
    shape.forEach(out::putInt);
    out.put((byte) 4).putInt(2 * count);
    for (long i = 0; i < count; i++) {
      long mixed = ((i * i + name.length()) * 2654435761L) >> 16;
      out.putShort((short) (name.endsWith("gamma") ? 0x3C00 : (mixed & 0x87FF) | 0x2800));
    }
  }

  private static ByteBuffer putText(ByteBuffer out, String text) {
    return out.putShort((short) (text.length() + 1)).put(text.getBytes(UTF_8)).put((byte) 0);
  }
}
