package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.earmark.acoustics.container.RandomAccessBytes;

/**
 * Where and how a WAV file holds its plain samples.
 *
 * <p>FFmpeg refuses some valid layouts, reads others as noise, and says nothing of a file that is
 * cut off. So the header is read here too.
 *
 * @param slotBytes the room that one sample has, which may be more than its bits need
 * @param declaredBytes the length of the sound by the header, or zero if it gives none
 */
record WavLayout(
    ByteOrder order,
    boolean floating,
    boolean extensible,
    int channels,
    int rate,
    int slotBytes,
    int bits,
    long dataStart,
    long declaredBytes) {

  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int MAX_CHUNKS = 1000;

  /** Programs that write to a pipe put a length at least this large, or zero. */
  private static final long NO_LENGTH = 0x7FFF_0000L;

  /** Empty for another format, and for compressed sound. */
  static Optional<WavLayout> of(RandomAccessBytes file) throws IOException {
    String start = ISO_8859_1.decode(file.at(0, 12)).toString();
    if (!start.matches("(?s)RIF[FX]....WAVE")) {
      return Optional.empty();
    }
    ByteOrder order = start.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer format = ByteBuffer.allocate(0);
    long position = 12;
    for (int n = 0; n < MAX_CHUNKS; n++) {
      ByteBuffer chunk = file.at(position, 8).order(order);
      if (chunk.remaining() < 8) {
        break;
      }
      String name = ISO_8859_1.decode(chunk.slice(0, 4)).toString();
      long length = Integer.toUnsignedLong(chunk.getInt(4));
      if (name.equals("data")) {
        return format.remaining() < 16
            ? Optional.empty()
            : parse(format.order(order), position + 8, length);
      }
      if (name.equals("fmt ")) {
        format = file.at(position + 8, (int) Math.min(length, 40));
      }
      position += 8 + length + (length & 1);
    }
    return Optional.empty();
  }

  private static Optional<WavLayout> parse(ByteBuffer format, long dataStart, long length)
      throws IOException {
    boolean extensible = format.getChar(0) == EXTENSIBLE && format.remaining() >= 40;
    int coding = extensible ? format.getInt(24) : format.getChar(0);
    if (coding != PCM && coding != FLOAT) {
      return Optional.empty();
    }
    int channels = format.getChar(2);
    int rate = format.getInt(4);
    int blockBytes = format.getChar(12);
    int bits = extensible && format.getChar(18) > 0 ? format.getChar(18) : format.getChar(14);
    int slotBytes = channels == 0 ? 0 : blockBytes / channels;
    boolean fits =
        coding == FLOAT
            ? slotBytes == 4 || slotBytes == 8
            : slotBytes <= 8 && 8 * slotBytes >= bits;
    if (rate <= 0 || bits == 0 || !fits || slotBytes * channels != blockBytes) {
      throw new DamagedHeaderException(
          "its header contradicts itself: "
              + channels
              + " channels of "
              + bits
              + " bits at "
              + rate
              + " Hz, in blocks of "
              + blockBytes
              + " bytes");
    }
    long declared =
        length >= NO_LENGTH && (length <= Integer.MAX_VALUE + 1L || length >= 0xFFFF_FF00L)
            ? 0
            : length;
    return Optional.of(
        new WavLayout(
            format.order(),
            coding == FLOAT,
            extensible,
            channels,
            rate,
            slotBytes,
            bits,
            dataStart,
            declared));
  }

  /** Whether FFmpeg reads these samples correctly. */
  boolean isOrdinary() {
    return order == ByteOrder.LITTLE_ENDIAN
        && (floating || (slotBytes <= 4 && slotBytes == (bits + 7) / 8));
  }

  /** The samples, of all channels, that a file of this size really holds. */
  long samples(long fileBytes) {
    long bytes = Math.max(fileBytes - dataStart, 0);
    return (declaredBytes == 0 ? bytes : Math.min(bytes, declaredBytes))
        / ((long) slotBytes * channels)
        * channels;
  }

  double declaredSeconds() {
    return declaredBytes / ((double) slotBytes * channels * rate);
  }
}
