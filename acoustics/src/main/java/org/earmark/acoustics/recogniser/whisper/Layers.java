package org.earmark.acoustics.recogniser.whisper;

import java.io.IOException;
import java.util.List;
import org.earmark.acoustics.checkpoint.Int8Matrix;
import org.earmark.acoustics.checkpoint.Safetensors;
import org.earmark.acoustics.recogniser.onnx.ElementType;
import org.earmark.acoustics.recogniser.onnx.Graph;
import org.earmark.acoustics.recogniser.onnx.Tensor;

/** Adds a transformer's layers to a graph, with a checkpoint's weights. Values are matrices. */
final class Layers {
  /** Signed activations are stored as unsigned bytes around this. */
  static final int ZERO_POINT = 128;

  private static final float MIN_MAGNITUDE = 1e-12f;

  /** Activations in bytes, and a scale for each row. */
  record Quantised(String values, String scales) {}

  /** The names of a matrix's int8 weights and of their scales. */
  record Matrix(String values, String scales) {}

  private final Graph graph;
  private final Safetensors weights;
  private final int width;

  Layers(Graph graph, Safetensors weights, int width) {
    this.graph = graph;
    this.weights = weights;
    this.width = width;
  }

  String floats(String name, long... shape) throws IOException {
    return graph.weight(Tensor.of(weights.read(name, shape), shape));
  }

  String bias(String layer, int outputs) throws IOException {
    return floats(layer + ".bias", outputs);
  }

  Matrix matrix(String layer, int inputs, int outputs) throws IOException {
    // The shape is checked before any memory is taken for it.
    weights.readRows(layer + ".weight", outputs, inputs, 0, new float[0]);
    var matrix = new Int8Matrix(inputs, outputs);
    float[] rows = new float[0];
    for (int first = 0; first < outputs; first += Int8Matrix.BLOCK_ROWS) {
      int length = Math.min(Int8Matrix.BLOCK_ROWS, outputs - first) * inputs;
      rows = rows.length == length ? rows : new float[length];
      weights.readRows(layer + ".weight", outputs, inputs, first, rows);
      matrix.setRows(first, rows);
    }
    return new Matrix(
        graph.weight(new Tensor(ElementType.INT8, matrix.values(), matrix.shape())),
        graph.weight(Tensor.of(matrix.scales(), outputs)));
  }

  String norm(String x, String layer) throws IOException {
    return graph.op("LayerNormalization", x, floats(layer + ".weight", width), bias(layer, width));
  }

  /** The largest magnitudes along an axis. They are never zero. */
  String magnitude(String x, int axis) {
    String largest = graph.reduce("ReduceMax", x, axis);
    String least = graph.reduce("ReduceMin", x, axis);
    return graph.op("Max", largest, graph.op("Neg", least), graph.scalar(MIN_MAGNITUDE));
  }

  /**
   * Gives each row its own scale. A row's result then depends on no other row, and rare huge values
   * cost only their own row its precision.
   */
  Quantised quantiseRows(String x) {
    String scales = graph.op("Div", magnitude(x, -1), graph.scalar(Byte.MAX_VALUE));
    String flat = graph.reshape(scales, -1);
    String zeroPoints = graph.op("Expand", zeroPoint(), graph.op("Shape", flat));
    String values =
        graph.op("QuantizeLinear", List.of(x, flat, zeroPoints), Graph.Attribute.of("axis", 0));
    return new Quantised(values, scales);
  }

  String product(Quantised x, Matrix matrix) {
    String unscaled =
        graph.op(
            "MatMulIntegerToFloat",
            x.values(),
            matrix.values(),
            graph.scalar(1),
            matrix.scales(),
            zeroPoint());
    return graph.op("Mul", unscaled, x.scales());
  }

  /** A square linear layer with a bias. */
  String linear(Quantised x, String layer) throws IOException {
    return graph.op("Add", product(x, matrix(layer, width, width)), bias(layer, width));
  }

  /** The second half of a transformer layer, with its residual connection. */
  String feedForward(String x, String layer, int innerWidth) throws IOException {
    Quantised normed = quantiseRows(norm(x, layer + ".final_layer_norm"));
    String inner = product(normed, matrix(layer + ".fc1", width, innerWidth));
    inner = graph.op("BiasGelu", inner, bias(layer + ".fc1", innerWidth));
    String output = product(quantiseRows(inner), matrix(layer + ".fc2", innerWidth, width));
    return graph.op("Add", x, graph.op("Add", output, bias(layer + ".fc2", width)));
  }

  String zeroPoint() {
    return graph.scalar(ElementType.UINT8, ZERO_POINT);
  }
}
