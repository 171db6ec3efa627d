package org.earmark.acoustics.recogniser.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Writes a Protocol Buffers message, in the two wire types that an ONNX graph needs. */
final class ProtoMessage {
  private static final int VARINT = 0;
  private static final int LENGTH_DELIMITED = 2;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  ProtoMessage add(int field, long value) {
    writeVarint(field << 3 | VARINT);
    writeVarint(value);
    return this;
  }

  ProtoMessage add(int field, byte[] value) {
    writeVarint(field << 3 | LENGTH_DELIMITED);
    writeVarint(value.length);
    out.writeBytes(value);
    return this;
  }

  ProtoMessage add(int field, String value) {
    return add(field, value.getBytes(UTF_8));
  }

  ProtoMessage add(int field, ProtoMessage value) {
    return add(field, value.toBytes());
  }

  byte[] toBytes() {
    return out.toByteArray();
  }

  private void writeVarint(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.write((int) (rest & 0x7F) | 0x80);
    }
    out.write((int) rest);
  }
}
