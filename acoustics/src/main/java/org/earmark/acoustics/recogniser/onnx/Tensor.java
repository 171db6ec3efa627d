package org.earmark.acoustics.recogniser.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;

/** A tensor in direct memory, which ONNX Runtime reads and writes in place. */
public final class Tensor {
  final ElementType type;
  final long[] shape;
  private final ByteBuffer data;

  /** Wraps a direct buffer without copying it. */
  public Tensor(ElementType type, ByteBuffer data, long... shape) {
    this.type = type;
    this.shape = shape;
    this.data = data.order(ByteOrder.nativeOrder());
  }

  public static Tensor zeros(ElementType type, long... shape) {
    long bytes = Arrays.stream(shape).reduce(type.bytes, (a, b) -> a * b);
    return new Tensor(type, ByteBuffer.allocateDirect(Math.toIntExact(bytes)), shape);
  }

  public static Tensor of(float[] values, long... shape) {
    Tensor tensor = zeros(ElementType.FLOAT, shape);
    tensor.floats().put(values);
    return tensor;
  }

  /** A view of part of the first axis, which shares this tensor's memory. */
  public Tensor rows(int first, int count) {
    int rowBytes = (int) (data.capacity() / shape[0]);
    long[] smaller = shape.clone();
    smaller[0] = count;
    return new Tensor(type, data.slice(first * rowBytes, count * rowBytes), smaller);
  }

  public void copyRow(int from, int to) {
    rows(to, 1).copyFrom(rows(from, 1));
  }

  /** Overwrites the first rows with those of a tensor that has no more of them. */
  public void copyFrom(Tensor other) {
    data.put(0, other.data, 0, other.data.capacity());
  }

  /** The size of the first axis. */
  public int rowCount() {
    return (int) shape[0];
  }

  /** A view that starts at the first element. */
  public FloatBuffer floats() {
    return data.asFloatBuffer();
  }

  public IntBuffer ints() {
    return data.asIntBuffer();
  }

  OnnxTensor wrap(OrtEnvironment runtime) throws OrtException {
    return OnnxTensor.createTensor(runtime, data, shape, OnnxJavaType.valueOf(type.name()));
  }
}
