package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The start of a plain WAV file. Samples are counted over all channels. */
public final class WavHeader {
  public static final int BYTES = 44;

  private WavHeader() {}

  public static ByteBuffer shorts(int rate, long samples) {
    return of(1, 2, 1, rate, samples);
  }

  public static ByteBuffer floats(int channels, int rate, long samples) {
    return of(3, 4, channels, rate, samples);
  }

  private static ByteBuffer of(int coding, int sampleBytes, int channels, int rate, long samples) {
    // Too long for the format: all ones, by custom, says to read to the end.
    boolean fits = samples * sampleBytes < 0xFFFF_FF00L;
    int dataBytes = fits ? (int) (samples * sampleBytes) : -1;
    ByteBuffer wav = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(US_ASCII))
        .putInt(fits ? 36 + dataBytes : -1)
        .put("WAVEfmt ".getBytes(US_ASCII));
    wav.putInt(16)
        .putShort((short) coding)
        .putShort((short) channels)
        .putInt(rate)
        .putInt(rate * channels * sampleBytes);
    wav.putShort((short) (channels * sampleBytes)).putShort((short) (8 * sampleBytes));
    return wav.put("data".getBytes(US_ASCII)).putInt(dataBytes).flip();
  }
}
