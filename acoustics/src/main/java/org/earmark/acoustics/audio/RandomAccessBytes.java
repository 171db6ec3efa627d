package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Random access to the bytes of a file, or of a converted view of one. */
interface RandomAccessBytes {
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
}
