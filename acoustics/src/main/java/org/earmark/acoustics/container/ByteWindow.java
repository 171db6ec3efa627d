package org.earmark.acoustics.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads numbers and signatures anywhere in a file, through a buffer that suits reading onwards. */
public final class ByteWindow {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Parsers look back a little, which must not cost a read. */
  private static final int LOOK_BACK = 1 << 9;

  private final RandomAccessBytes file;
  private final long size;
  private final byte[] buffer;
  private long start;
  private int filled;
  private @Nullable String searchable;
  private long bytesRead;

  public ByteWindow(RandomAccessBytes file, long size) {
    this.file = file;
    this.size = size;
    buffer = new byte[(int) Math.min(BUFFER_BYTES, size)];
  }

  public long size() {
    return size;
  }

  /** How much has been read so far. */
  public long bytesRead() {
    return bytesRead;
  }

  /** An unsigned byte, or zero outside the file. */
  int at(long position) throws IOException {
    if (position < start || position >= start + filled) {
      if (position < 0 || position >= size) {
        return 0;
      }
      load(Math.max(position - LOOK_BACK, 0));
    }
    return position < start + filled ? buffer[(int) (position - start)] & 0xFF : 0;
  }

  long number(long position, int bytes, ByteOrder order) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | at(position + (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i));
    }
    return value;
  }

  long bigEndian(long position, int bytes) throws IOException {
    return number(position, bytes, ByteOrder.BIG_ENDIAN);
  }

  /** One character for each byte. */
  String text(long position, int bytes) throws IOException {
    var text = new StringBuilder();
    for (int i = 0; i < bytes; i++) {
      text.append((char) at(position + i));
    }
    return text.toString();
  }

  boolean has(long position, String signature) throws IOException {
    for (int i = 0; i < signature.length(); i++) {
      if (at(position + i) != signature.charAt(i)) {
        return false;
      }
    }
    return position + signature.length() <= size;
  }

  /** Where a signature next occurs, or the file's size. */
  long find(String signature, long from) throws IOException {
    for (long next = from; next + signature.length() <= size; ) {
      if (next < start || next + signature.length() > start + filled) {
        load(next);
        if (filled < signature.length()) {
          break;
        }
      }
      if (searchable == null) {
        searchable = new String(buffer, 0, filled, ISO_8859_1);
      }
      int found = searchable.indexOf(signature, (int) (next - start));
      if (found >= 0) {
        return start + found;
      }
      next = start + filled - signature.length() + 1;
    }
    return size;
  }

  private void load(long position) throws IOException {
    ByteBuffer read = file.at(position, (int) Math.min(BUFFER_BYTES, size - position));
    filled = read.limit();
    read.get(buffer, 0, filled);
    start = position;
    searchable = null;
    bytesRead += filled;
  }
}
