package org.earmark.spotter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Arrays as bytes: a big-endian count, and then so many floats, rows or bytes. */
final class Numbers {
  private Numbers() {}

  static final class Writer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    void count(int count) {
      out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
    }

    void vector(float[] values) {
      count(values.length);
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
      bytes.asFloatBuffer().put(values);
      out.writeBytes(bytes.array());
    }

    void matrix(float[][] rows) {
      count(rows.length);
      Arrays.stream(rows).forEach(this::vector);
    }

    void text(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      count(bytes.length);
      out.writeBytes(bytes);
    }

    byte[] bytes() {
      return out.toByteArray();
    }
  }

  /** The caller has checked that the bytes are whole. */
  static final class Reader {
    private final ByteBuffer in;

    Reader(byte[] bytes) {
      in = ByteBuffer.wrap(bytes);
    }

    int count() {
      return in.getInt();
    }

    float[] vector() {
      float[] values = new float[count()];
      in.asFloatBuffer().get(values);
      in.position(in.position() + Float.BYTES * values.length);
      return values;
    }

    float[][] matrix() {
      float[][] rows = new float[count()][];
      Arrays.setAll(rows, row -> vector());
      return rows;
    }

    String text() {
      byte[] bytes = new byte[count()];
      in.get(bytes);
      return new String(bytes, UTF_8);
    }
  }
}
