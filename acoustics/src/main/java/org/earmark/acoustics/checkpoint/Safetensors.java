package org.earmark.acoustics.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads float tensors from a safetensors file: the length of a JSON header, the header, and then
 * the data. Tensors are read and not mapped, so that a file of a gigabyte does not stay in the
 * process's memory. One thread at a time may use it.
 */
public final class Safetensors implements Closeable {
  private static final int MAX_HEADER_BYTES = 100_000_000;
  private static final int BLOCK_BYTES = 1 << 18;

  /** A matrix that stays in the file. Only rows that are used are loaded. Thread-safe. */
  public static final class MappedMatrix {
    private final ByteBuffer data;
    private final FloatFormat format;

    private MappedMatrix(ByteBuffer data, FloatFormat format) {
      this.data = data;
      this.format = format;
    }

    /** Fills an array that is as long as a row. */
    public void readRow(int row, float[] values) {
      int bytes = values.length * format.bytes();
      format.decode(data.slice(row * bytes, bytes), values, 0);
    }
  }

  private record Location(FloatFormat format, long position, int count) {}

  private final Path file;
  private final FileChannel channel;
  private final JsonObject header;
  private final long dataStart;
  private final ByteBuffer block = ByteBuffer.allocateDirect(BLOCK_BYTES);

  public Safetensors(Path file) throws IOException {
    this.file = file;
    channel = FileChannel.open(file);
    try {
      ByteBuffer length = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      long headerBytes = fill(length, 0).getLong();
      if (headerBytes < 2 || headerBytes > Math.min(MAX_HEADER_BYTES, channel.size())) {
        throw new IOException(file + " is not a safetensors file");
      }
      header =
          JsonObject.parse(fill(ByteBuffer.allocate((int) headerBytes), Long.BYTES).array(), file);
      dataStart = Long.BYTES + headerBytes;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  public boolean has(String name) {
    return header.has(name);
  }

  public long[] shape(String name) throws IOException {
    return header.object(name).longs("shape");
  }

  /** A tensor's values in row-major order. It must have the given shape. */
  public float[] read(String name, long... shape) throws IOException {
    Location tensor = locate(name, shape);
    float[] values = new float[tensor.count()];
    read(tensor, 0, values);
    return values;
  }

  /** Fills an array with whole rows of a matrix that must have the given shape. */
  public void readRows(String name, int rows, int columns, int firstRow, float[] values)
      throws IOException {
    read(locate(name, rows, columns), firstRow * columns, values);
  }

  /** The result stays valid after this is closed. */
  public MappedMatrix map(String name, int rows, int columns) throws IOException {
    Location tensor = locate(name, rows, columns);
    long bytes = (long) tensor.count() * tensor.format().bytes();
    return new MappedMatrix(
        channel.map(FileChannel.MapMode.READ_ONLY, tensor.position(), bytes), tensor.format());
  }

  private void read(Location tensor, int first, float[] values) throws IOException {
    int size = tensor.format().bytes();
    for (int done = 0; done < values.length; done += BLOCK_BYTES / size) {
      block.clear().limit(Math.min(values.length - done, BLOCK_BYTES / size) * size);
      fill(block, tensor.position() + (long) (first + done) * size);
      tensor.format().decode(block, values, done);
    }
  }

  private Location locate(String name, long... shape) throws IOException {
    if (!Arrays.equals(shape(name), shape)) {
      throw new IOException(
          "%s gives %s the shape %s, where %s is needed"
              .formatted(file, name, Arrays.toString(shape(name)), Arrays.toString(shape)));
    }
    FloatFormat format = format(name);
    long[] offsets = header.object(name).longs("data_offsets");
    long count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    if (offsets.length != 2
        || offsets[0] < 0
        || offsets[1] - offsets[0] != count * format.bytes()
        || count * format.bytes() > Integer.MAX_VALUE
        || offsets[1] > channel.size() - dataStart) {
      throw new IOException(file + " is damaged or cut short at " + name);
    }
    return new Location(format, dataStart + offsets[0], (int) count);
  }

  private FloatFormat format(String name) throws IOException {
    String type = header.object(name).text("dtype");
    try {
      return FloatFormat.valueOf(type);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file + " stores " + name + " as " + type + ". Only F32, F16 and BF16 can be read", e);
    }
  }

  private ByteBuffer fill(ByteBuffer buffer, long position) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new IOException(file + " is cut short");
      }
    }
    return buffer.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
