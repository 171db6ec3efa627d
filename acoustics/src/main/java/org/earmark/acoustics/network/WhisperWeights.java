package org.earmark.acoustics.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxTensorLike;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.platform.Fp16Conversions;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The encoder's weights in CTranslate2's {@code model.bin}, as a head's graph names them. The twin
 * of {@code whisper.read_tensors} and {@code graph.quantise}.
 */
final class WhisperWeights implements AutoCloseable {
  /** Seven bits: with eight, processors without VNNI saturate and give other results. */
  private static final float MAX_WEIGHT = 63;

  private static final int FLOAT = 0;
  private static final int HALF = 4;

  private final OrtEnvironment runtime;
  private final Map<String, OnnxTensorLike> tensors = new HashMap<>();

  WhisperWeights(OrtEnvironment runtime) {
    this.runtime = runtime;
  }

  /** Reads the tensors whose names occur in the graph. They last until this is closed. */
  Map<String, OnnxTensorLike> read(Path file, byte[] graph) throws IOException, OrtException {
    String names = new String(graph, ISO_8859_1);
    try (var channel = FileChannel.open(file)) {
      ByteBuffer in =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.LITTLE_ENDIAN);
      if (!text(in.position(Integer.BYTES)).equals("WhisperSpec")) {
        throw new IOException(file + " is not a faster-whisper model");
      }
      in.getInt();
      for (int left = in.getInt(); left > 0; left--) {
        String name = text(in);
        long[] shape = new long[in.get()];
        Arrays.setAll(shape, axis -> in.getInt());
        int type = in.get();
        int size = in.getInt();
        if (name.startsWith("encoder/") && names.contains(name)) {
          add(name, shape, floats(in.slice().order(ByteOrder.LITTLE_ENDIAN).limit(size), type));
        }
        in.position(in.position() + size);
      }
    } catch (BufferUnderflowException | IllegalArgumentException | NegativeArraySizeException e) {
      throw new IOException(file + " is damaged, or its weights are not floats", e);
    }
    return tensors;
  }

  private void add(String name, long[] shape, float[] values) throws OrtException {
    if (shape.length != 2 || !name.endsWith("/weight")) {
      tensors.put(name, OnnxTensor.createTensor(runtime, FloatBuffer.wrap(values), shape));
      return;
    }
    int outputs = (int) shape[0];
    int inputs = (int) shape[1];
    byte[] transposed = new byte[values.length];
    float[] scales = new float[outputs];
    for (int row = 0; row < outputs; row++) {
      float largest = 1e-12f;
      for (int i = 0; i < inputs; i++) {
        largest = Math.max(largest, Math.abs(values[row * inputs + i]));
      }
      scales[row] = largest / MAX_WEIGHT;
      for (int i = 0; i < inputs; i++) {
        transposed[i * outputs + row] = (byte) Math.rint(values[row * inputs + i] / scales[row]);
      }
    }
    tensors.put(
        name,
        OnnxTensor.createTensor(
            runtime, ByteBuffer.wrap(transposed), new long[] {inputs, outputs}, OnnxJavaType.INT8));
    add(name.replaceFirst("weight$", "scale"), new long[] {outputs}, scales);
  }

  private static float[] floats(ByteBuffer data, int type) {
    if (type != FLOAT && type != HALF) {
      throw new IllegalArgumentException("a tensor is of type " + type);
    }
    float[] values = new float[data.remaining() / (type == HALF ? Short.BYTES : Float.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = type == HALF ? Fp16Conversions.fp16ToFloat(data.getShort()) : data.getFloat();
    }
    return values;
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getShort()];
    in.get(bytes);
    return new String(bytes, UTF_8).trim();
  }

  @Override
  public void close() {
    tensors.values().forEach(OnnxTensorLike::close);
  }
}
