package org.earmark.acoustics.recogniser.whisper;

import static org.earmark.acoustics.recogniser.whisper.WhisperConfig.WINDOW_FRAMES;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.checkpoint.Int8Matrix;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Graph;
import org.earmark.acoustics.recogniser.onnx.Tensor;

/**
 * The decoder's attention to the encoder's output, on int8 keys and values. Every token reads all
 * of them, so their size sets the decoder's speed.
 *
 * <p>Keys and values lose their means over time, and get a scale for each channel. The softmax
 * ignores the keys' mean, and the values' mean is added back. The products have one unsigned row
 * and no zero point, which ONNX Runtime computes without repacking the matrix.
 */
final class CrossAttention {
  /** The type and the shape for one window of a tensor that the encoder leaves for a layer. */
  record Part(ElementType type, int rows, int columns) {}

  /** The mixed values, and the weights in the shape [windows, heads, 1, frames]. */
  record Attended(String mixed, String weights) {}

  private static final float MAX_WEIGHT = 255;

  private final Graph graph;
  private final Layers layers;
  private final int width;
  private final int heads;
  private final int headSize;

  CrossAttention(Graph graph, Layers layers, WhisperConfig config) {
    this.graph = graph;
    this.layers = layers;
    width = config.width();
    heads = config.decoder().heads();
    headSize = config.decoderHeadSize();
  }

  /**
   * Keys, their scales, what the query's zero point adds to each score, values, their scales, and
   * their mean. Each has the shape [windows, heads, rows, columns].
   */
  static List<Part> parts(WhisperConfig config) {
    int size = config.decoderHeadSize();
    return List.of(
        new Part(ElementType.INT8, size, WINDOW_FRAMES),
        new Part(ElementType.FLOAT, 1, size),
        new Part(ElementType.INT32, 1, WINDOW_FRAMES),
        new Part(ElementType.INT8, WINDOW_FRAMES, size),
        new Part(ElementType.FLOAT, 1, size),
        new Part(ElementType.FLOAT, 1, size));
  }

  /** One layer's {@link #parts}, from the encoder's output less its mean, and from that mean. */
  List<String> project(Layers.Quantised centred, String mean, String layer) throws IOException {
    String keys = layers.product(centred, layers.matrix(layer + ".k_proj", width, width));
    String keyScales = channelScales(keys);
    keys = graph.reshape(graph.transpose(toInt8(keys, keyScales), 1, 0), 1, heads, headSize, -1);
    keyScales = graph.op("Mul", keyScales, graph.scalar((float) Math.pow(headSize, -0.5)));
    byte[] zeroQuery = new byte[width];
    Arrays.fill(zeroQuery, (byte) Layers.ZERO_POINT);
    String offsets =
        graph.op(
            "MatMulInteger",
            graph.constant(ElementType.UINT8, zeroQuery, 1, heads, 1, headSize),
            keys);

    Layers.Matrix projection = layers.matrix(layer + ".v_proj", width, width);
    String values = layers.product(centred, projection);
    String valueScales = channelScales(values);
    values = graph.reshape(toInt8(values, valueScales), 1, -1, heads, headSize);
    String valueMean =
        graph.op(
            "Add",
            layers.product(layers.quantiseRows(mean), projection),
            layers.bias(layer + ".v_proj", width));
    return List.of(
        keys,
        byHead(keyScales),
        offsets,
        graph.transpose(values, 0, 2, 1, 3),
        byHead(valueScales),
        byHead(valueMean));
  }

  /**
   * Attends with one query for each window.
   *
   * @param dither as {@link #dither} gives it
   * @param mask is added to the scores
   */
  Attended attend(String query, List<String> parts, String dither, String mask) {
    String scaled = graph.op("Mul", byHead(query), parts.get(1));
    String step = graph.op("Div", layers.magnitude(scaled, -1), graph.scalar(Byte.MAX_VALUE));
    String bytes = round(graph.op("Div", scaled, step), layers.zeroPoint());
    String scores = graph.op("Sub", graph.op("MatMulInteger", bytes, parts.get(0)), parts.get(2));
    String weights =
        graph.op("Softmax", graph.op("Add", graph.op("Mul", toFloat(scores), step), mask));

    step = graph.op("Div", graph.reduce("ReduceMax", weights, -1), graph.scalar(MAX_WEIGHT));
    String dithered = graph.op("Add", graph.op("Div", weights, step), dither);
    bytes = round(dithered, graph.scalar(ElementType.UINT8, 0));
    String sum = graph.op("Mul", toFloat(graph.op("MatMulInteger", bytes, parts.get(3))), step);
    String mixed = graph.op("Add", graph.op("Mul", sum, parts.get(4)), parts.get(5));
    return new Attended(graph.reshape(mixed, -1, width), weights);
  }

  /**
   * Offsets from -0.5 to 0.5, spread evenly by the golden ratio. Plain rounding would make all the
   * small attention weights zero, and together they can be a large share.
   */
  String dither() {
    float[] offsets = new float[WINDOW_FRAMES];
    for (int t = 0; t < offsets.length; t++) {
      offsets[t] = (float) ((0.5 + t * (Math.sqrt(5) - 1) / 2) % 1 - 0.5);
    }
    return graph.weight(Tensor.of(offsets, WINDOW_FRAMES));
  }

  private String channelScales(String x) {
    return graph.op("Div", layers.magnitude(x, 0), graph.scalar(Int8Matrix.MAX_VALUE));
  }

  private String toInt8(String x, String scales) {
    return round(graph.op("Div", x, scales), graph.scalar(ElementType.INT8, 0));
  }

  private String round(String x, String zeroPoint) {
    return graph.op("QuantizeLinear", x, graph.scalar(1), zeroPoint);
  }

  private String toFloat(String x) {
    return graph.cast(x, ElementType.FLOAT);
  }

  private String byHead(String x) {
    return graph.reshape(x, -1, heads, 1, headSize);
  }
}
