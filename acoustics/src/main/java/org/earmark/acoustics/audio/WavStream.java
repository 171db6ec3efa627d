package org.earmark.acoustics.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** A channel of a recording as the bytes of a WAV file, with random access. */
public final class WavStream extends InputStream {
  /** Enough for speech, and a day of it still fits the format's 4 GB. */
  public static final int RATE = 24_000;

  private static final int PIECE_SECONDS = 30;
  private static final long PIECE_BYTES = 2L * RATE * PIECE_SECONDS;

  private final Path recording;
  private final int channel;
  private final long length;
  private long position;

  /** The bytes from {@code position} on, or none. */
  private ByteBuffer piece = ByteBuffer.allocate(0);

  public WavStream(Path recording, int channel, double seconds) {
    this.recording = recording;
    this.channel = channel;
    this.length = bytes(seconds);
  }

  public static long bytes(double seconds) {
    return WavHeader.BYTES + 2 * Math.round(seconds * RATE);
  }

  /** Samples past full scale, which float files may hold, are turned down and not clipped. */
  public static ByteBuffer putSamples(ByteBuffer wav, float[] samples) {
    float peak = 1;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    for (float sample : samples) {
      wav.putShort((short) Math.round(sample / peak * Short.MAX_VALUE));
    }
    return wav;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (position >= length) {
      return -1;
    }
    if (!piece.hasRemaining()) {
      piece = pieceAtPosition();
    }
    int count = (int) Math.min(Math.min(wanted, piece.remaining()), length - position);
    piece.get(into, offset, count);
    position += count;
    return count;
  }

  @Override
  public long skip(long bytes) {
    long skipped = Math.max(0, Math.min(bytes, length - position));
    position += skipped;
    piece = ByteBuffer.allocate(0);
    return skipped;
  }

  private ByteBuffer pieceAtPosition() throws IOException {
    if (position < WavHeader.BYTES) {
      return WavHeader.shorts(RATE, (length - WavHeader.BYTES) / 2).position((int) position);
    }
    long start = (position - WavHeader.BYTES) / PIECE_BYTES * PIECE_SECONDS;
    float[] samples =
        AudioSamples.read(recording, channel, (double) start, (double) start + PIECE_SECONDS, RATE);
    ByteBuffer bytes = ByteBuffer.allocate((int) PIECE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return putSamples(bytes, samples).position((int) ((position - WavHeader.BYTES) % PIECE_BYTES));
  }
}
