package org.earmark.acoustics.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that are a row of named chunks, one of which holds the sound. */
enum ChunkFormat {
  WAV("(RIFF|RF64|BW64)....WAVE", 12, 4, 4, ByteOrder.LITTLE_ENDIAN, 2, "data"),
  RIFX("RIFX....WAVE", 12, 4, 4, ByteOrder.BIG_ENDIAN, 2, "data"),
  AIFF("FORM....AIF[FC]", 12, 4, 4, ByteOrder.BIG_ENDIAN, 2, "SSND"),
  WAVE64("riff.*", 40, 16, 8, ByteOrder.LITTLE_ENDIAN, 8, "data"),
  CAF("caff.*", 8, 4, 8, ByteOrder.BIG_ENDIAN, 1, "data");

  private final String start;
  final int firstChunk;
  final int nameBytes;
  final int sizeBytes;
  final ByteOrder order;
  private final int alignment;
  final String soundName;

  ChunkFormat(
      String start,
      int firstChunk,
      int nameBytes,
      int sizeBytes,
      ByteOrder order,
      int alignment,
      String soundName) {
    this.start = start;
    this.firstChunk = firstChunk;
    this.nameBytes = nameBytes;
    this.sizeBytes = sizeBytes;
    this.order = order;
    this.alignment = alignment;
    this.soundName = soundName;
  }

  static Optional<ChunkFormat> of(ByteWindow file) throws IOException {
    String start = file.text(0, 12);
    return Stream.of(values()).filter(format -> start.matches("(?s)" + format.start)).findFirst();
  }

  int headerBytes() {
    return nameBytes + sizeBytes;
  }

  /** How much of its own header a chunk's size counts. */
  int countedHeaderBytes() {
    return this == WAVE64 ? headerBytes() : 0;
  }

  /** The length of a chunk's contents. It is negative if it is too large for a long. */
  long length(ByteWindow file, long chunk) throws IOException {
    return file.number(chunk + nameBytes, sizeBytes, order) - countedHeaderBytes();
  }

  long aligned(long position) {
    return position + Math.floorMod(-position, alignment);
  }

  /** A number as this format writes it. */
  byte[] encode(long value, int bytes) {
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
    return (bytes == Long.BYTES ? buffer.putLong(value) : buffer.putInt((int) value)).array();
  }
}
