package org.earmark.acoustics.container;

import java.io.IOException;
import java.nio.ByteOrder;

/** The blocks of tags that programs put before or after a file of any format. */
public final class TagBlocks {
  private static final int ID3V1_BYTES = 128;
  private static final int ID3V2_HEADER_BYTES = 10;
  private static final int APE_HEADER_BYTES = 32;

  private TagBlocks() {}

  /**
   * The position after the ID3 and APE tags that begin at a position, if any do. It is past the end
   * of a file that breaks off within them.
   */
  public static long skip(ByteWindow file, long position) throws IOException {
    long end = position;
    for (long length; end < file.size() && (length = lengthAt(file, end)) > 0; ) {
      end += length;
    }
    return end;
  }

  private static long lengthAt(ByteWindow file, long at) throws IOException {
    if (file.has(at, "ID3")
        && file.at(at + 3) <= 4
        && (file.bigEndian(at + 6, 4) & 0x80808080L) == 0) {
      long length = 0;
      for (int i = 6; i < ID3V2_HEADER_BYTES; i++) {
        length = length << 7 | file.at(at + i);
      }
      boolean hasFooter = (file.at(at + 5) & 0x10) != 0;
      return length + ID3V2_HEADER_BYTES * (hasFooter ? 2L : 1L);
    }
    if (file.has(at, "APETAGEX")) {
      boolean isHeader = (file.at(at + 23) & 0x20) != 0;
      return APE_HEADER_BYTES + (isHeader ? file.number(at + 12, 4, ByteOrder.LITTLE_ENDIAN) : 0);
    }
    return file.has(at, "TAG") ? ID3V1_BYTES : 0;
  }
}
