package org.earmark.spotter.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Serialises arrays as a big-endian count followed by that many floats, rows or bytes. */
public final class ArrayCodec {
  private ArrayCodec() {}

  public static final class Writer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public void count(int count) {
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

    public void text(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      count(bytes.length);
      out.writeBytes(bytes);
    }

    public byte[] bytes() {
      return out.toByteArray();
    }
  }

  /** Reads what a {@link Writer} wrote. The caller must first check that the bytes are intact. */
  public static final class Reader {
    private final ByteBuffer in;

    public Reader(byte[] bytes) {
      in = ByteBuffer.wrap(bytes);
    }

    public int count() {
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

    public String text() {
      byte[] bytes = new byte[count()];
      in.get(bytes);
      return new String(bytes, UTF_8);
    }
  }
}
