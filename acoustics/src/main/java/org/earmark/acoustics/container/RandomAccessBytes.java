package org.earmark.acoustics.container;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Random access to the bytes of a file, or of a converted view of one. */
public interface RandomAccessBytes {
  /** Fills some of the buffer from a position. Returns the count, or -1 at the end. */
  int read(ByteBuffer into, long position) throws IOException;

  /** As many of the wanted bytes as there are, ready to be read. */
  default ByteBuffer at(long position, int wanted) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(wanted);
    int count = 0;
    while (buffer.hasRemaining() && count >= 0) {
      count = read(buffer, position + buffer.position());
    }
    return buffer.flip();
  }

  /** The bytes between two positions, counted from zero. */
  default RandomAccessBytes slice(long from, long to) {
    return (into, position) -> {
      long left = to - from - position;
      if (left <= 0) {
        return -1;
      }
      int room = (int) Math.min(into.remaining(), left);
      int count = read(into.slice(into.position(), room), from + position);
      into.position(into.position() + Math.max(count, 0));
      return count;
    };
  }

  /** These bytes with a header in front of them. */
  default RandomAccessBytes after(byte[] header) {
    return (into, position) -> {
      if (position >= header.length) {
        return read(into, position - header.length);
      }
      int count = Math.min(into.remaining(), header.length - (int) position);
      into.put(header, (int) position, count);
      return count;
    };
  }

  /** These bytes with some of them replaced. */
  default RandomAccessBytes patched(long at, byte[] patch) {
    return (into, position) -> {
      int first = into.position();
      int count = read(into, position);
      for (long i = Math.max(at, position);
          i < Math.min(at + patch.length, position + count);
          i++) {
        into.put(first + (int) (i - position), patch[(int) (i - at)]);
      }
      return count;
    };
  }
}
