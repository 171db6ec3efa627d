package org.earmark.acoustics.checkpoint;

import java.nio.ByteBuffer;

/**
 * A linear layer's weights as ONNX Runtime's integer products take them: int8 values of the shape
 * [inputs, outputs], and a scale for each output. Matches {@code graph.quantise} of the training
 * code.
 */
public final class Int8Matrix {
  /** Seven bits: with eight, processors without VNNI saturate and give other results. */
  public static final int MAX_VALUE = 63;

  /** So many outputs are transposed together, which is a cache line of the result. */
  public static final int BLOCK_ROWS = 64;

  /** Adding this to a small float leaves its nearest integer, ties to even, in the low bits. */
  private static final float ROUNDING_OFFSET = 0x1.8p23f;

  private final int inputs;
  private final ByteBuffer values;
  private final float[] scales;

  public Int8Matrix(int inputs, int outputs) {
    this.inputs = inputs;
    values = ByteBuffer.allocateDirect(inputs * outputs);
    scales = new float[outputs];
  }

  /** Quantises rows of {@code inputs} weights, one row for each output from the first on. */
  public void setRows(int firstOutput, float[] rows) {
    byte[] transposed = new byte[inputs * BLOCK_ROWS];
    float[] row = new float[inputs];
    for (int first = 0; first < rows.length / inputs; first += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, rows.length / inputs - first);
      for (int n = 0; n < count; n++) {
        System.arraycopy(rows, (first + n) * inputs, row, 0, inputs);
        scales[firstOutput + first + n] = quantise(row, transposed, n);
      }
      for (int i = 0; i < inputs; i++) {
        values.put(i * scales.length + firstOutput + first, transposed, i * BLOCK_ROWS, count);
      }
    }
  }

  /** A direct buffer, which ONNX Runtime reads without a copy. */
  public ByteBuffer values() {
    return values;
  }

  public float[] scales() {
    return scales;
  }

  public long[] shape() {
    return new long[] {inputs, scales.length};
  }

  /** Writes a row as one column of a block, and returns its scale. Overwrites the row. */
  private static float quantise(float[] row, byte[] block, int column) {
    // Magnitudes order as their bits do, and integer comparison is several times faster.
    int largest = Float.floatToRawIntBits(1e-12f);
    for (float weight : row) {
      largest = Math.max(largest, Float.floatToRawIntBits(weight) & Integer.MAX_VALUE);
    }
    float scale = Float.intBitsToFloat(largest) / MAX_VALUE;
    for (int i = 0; i < row.length; i++) {
      row[i] = row[i] / scale + ROUNDING_OFFSET;
    }
    for (int i = 0; i < row.length; i++) {
      block[i * BLOCK_ROWS + column] = (byte) Float.floatToRawIntBits(row[i]);
    }
    return scale;
  }
}
