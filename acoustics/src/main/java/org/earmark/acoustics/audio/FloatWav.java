package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.earmark.acoustics.container.RandomAccessBytes;

/** A WAV file of an odd layout, seen as an ordinary one of 32-bit floats. */
final class FloatWav implements RandomAccessBytes {
  private static final int PROBED_SAMPLES = 1 << 18;

  private final RandomAccessBytes file;
  private final WavLayout layout;
  private final long samples;
  private final ByteBuffer header;

  /** How far a sample must move up to fill its slot from the top, as the standard has it. */
  private final int lift;

  FloatWav(RandomAccessBytes file, long fileBytes, WavLayout layout) throws IOException {
    this.file = file;
    this.layout = layout;
    samples = layout.samples(fileBytes);
    header = WavHeader.floats(layout.channels(), layout.rate(), samples);
    lift = liesAtTheBottom() ? 8 * layout.slotBytes() - layout.bits() : 0;
  }

  long size() {
    return WavHeader.BYTES + 4 * samples;
  }

  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    ByteBuffer part;
    if (position < WavHeader.BYTES) {
      part = header.duplicate().position((int) position);
    } else {
      ByteBuffer slots = slots((position - WavHeader.BYTES) / 4, into.remaining() / 4 + 2);
      part =
          ByteBuffer.allocate(slots.remaining() / layout.slotBytes() * 4)
              .order(ByteOrder.LITTLE_ENDIAN);
      while (part.hasRemaining()) {
        part.putFloat(sample(slots));
      }
      part.position((int) Math.min((position - WavHeader.BYTES) % 4, part.limit()));
    }
    int count = Math.min(part.remaining(), into.remaining());
    into.put(part.limit(part.position() + count));
    return count == 0 ? -1 : count;
  }

  /** ALSA puts 24 bits at the bottom of four bytes. The standard leaves the bottom byte zero. */
  private boolean liesAtTheBottom() throws IOException {
    if (layout.floating() || 8 * layout.slotBytes() - layout.bits() < 8) {
      return false;
    }
    ByteBuffer slots = slots(samples / 2 > PROBED_SAMPLES ? samples / 2 : 0, PROBED_SAMPLES);
    boolean anySound = false;
    while (slots.remaining() >= layout.slotBytes()) {
      long slot = slot(slots);
      if ((slot & 0xFF) != 0) {
        return true;
      }
      anySound |= slot != 0;
    }
    return !anySound && !layout.extensible();
  }

  private ByteBuffer slots(long first, int most) throws IOException {
    int count = (int) Math.max(Math.min(most, samples - first), 0);
    return file.at(layout.dataStart() + first * layout.slotBytes(), count * layout.slotBytes());
  }

  private long slot(ByteBuffer slots) {
    long value = 0;
    for (int i = 0; i < layout.slotBytes(); i++) {
      long next = slots.get() & 0xFF;
      value = layout.order() == ByteOrder.BIG_ENDIAN ? value << 8 | next : value | next << (8 * i);
    }
    return value;
  }

  private float sample(ByteBuffer slots) {
    long slot = slot(slots);
    if (layout.floating()) {
      return layout.slotBytes() == 4
          ? Float.intBitsToFloat((int) slot)
          : (float) Double.longBitsToDouble(slot);
    }
    // Samples of one byte are unsigned.
    long signed = layout.slotBytes() == 1 ? slot ^ 0x80 : slot;
    return (float) (signed << (64 - 8 * layout.slotBytes() + lift)) * 0x1p-63f;
  }
}
