package org.earmark.webapp.routes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** The mean of several 16-bit WAV streams of one length, such as the two sides of a call. */
final class MixedWav extends InputStream {
  private static final int BLOCK_BYTES = 1 << 14;

  private final List<InputStream> channels;

  private ByteBuffer block = ByteBuffer.allocate(0);

  MixedWav(List<InputStream> channels) {
    this.channels = channels;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(block.get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(wanted, block.remaining());
    block.get(into, offset, count);
    return count;
  }

  /**
   * Skips whole samples without decoding them, or else nothing, so that the caller reads instead.
   */
  @Override
  public long skip(long bytes) throws IOException {
    long even = block.hasRemaining() ? 0 : bytes & ~1L;
    for (InputStream channel : channels) {
      channel.skipNBytes(even);
    }
    return even;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(channels);
  }

  /** The streams' headers are equal, so their mean is the header too. */
  private boolean fill() throws IOException {
    if (!block.hasRemaining()) {
      int[] sums = new int[BLOCK_BYTES / 2];
      int samples = 0;
      for (InputStream channel : channels) {
        ShortBuffer own =
            ByteBuffer.wrap(channel.readNBytes(BLOCK_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        samples = own.remaining();
        for (int n = 0; n < samples; n++) {
          sums[n] += own.get(n);
        }
      }
      block = ByteBuffer.allocate(2 * samples).order(ByteOrder.LITTLE_ENDIAN);
      for (int n = 0; n < samples; n++) {
        block.putShort(2 * n, (short) (sums[n] / channels.size()));
      }
    }
    return block.hasRemaining();
  }
}
