package org.earmark.acoustics.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxTensorLike;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.earmark.acoustics.checkpoint.Int8Matrix;

/** The encoder's weights that a first-pass head's graph names, with linear layers in int8. */
final class WhisperWeights implements AutoCloseable {
  private final OrtEnvironment runtime;
  private final Map<String, OnnxTensorLike> tensors = new HashMap<>();

  WhisperWeights(OrtEnvironment runtime) {
    this.runtime = runtime;
  }

  /** Reads the tensors whose names occur in the graph. They last until this is closed. */
  Map<String, OnnxTensorLike> read(Path file, byte[] graph) throws IOException {
    String names = new String(graph, ISO_8859_1);
    EncoderTensors.read(
        file,
        (name, shape, values) -> {
          try {
            if (names.contains(name)) {
              add(name, shape, values);
            }
          } catch (OrtException | IndexOutOfBoundsException e) {
            throw new IOException(file + " is damaged at " + name, e);
          }
        });
    return tensors;
  }

  private void add(String name, long[] shape, float[] values) throws OrtException {
    if (shape.length != 2 || !name.endsWith("/weight")) {
      tensors.put(name, OnnxTensor.createTensor(runtime, FloatBuffer.wrap(values), shape));
      return;
    }
    var matrix = new Int8Matrix((int) shape[1], (int) shape[0]);
    matrix.setRows(0, values);
    tensors.put(
        name, OnnxTensor.createTensor(runtime, matrix.values(), matrix.shape(), OnnxJavaType.INT8));
    add(name.replaceFirst("weight$", "scale"), new long[] {shape[0]}, matrix.scales());
  }

  @Override
  public void close() {
    tensors.values().forEach(OnnxTensorLike::close);
  }
}
