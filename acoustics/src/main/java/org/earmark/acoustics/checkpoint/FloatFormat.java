package org.earmark.acoustics.checkpoint;

import ai.onnxruntime.platform.Fp16Conversions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The little-endian floating-point formats of stored weights, under their safetensors names. */
public enum FloatFormat {
  F32(Float.BYTES),
  F16(Short.BYTES),
  BF16(Short.BYTES);

  private final int bytes;

  FloatFormat(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Converts all the remaining bytes, and writes the values from an offset on. */
  public void decode(ByteBuffer data, float[] values, int offset) {
    ByteBuffer ordered = data.slice().order(ByteOrder.LITTLE_ENDIAN);
    int count = ordered.remaining() / bytes;
    if (this == F32) {
      ordered.asFloatBuffer().get(values, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      short bits = ordered.getShort(i * Short.BYTES);
      values[offset + i] =
          this == F16 ? Fp16Conversions.fp16ToFloat(bits) : Fp16Conversions.bf16ToFloat(bits);
    }
  }
}
