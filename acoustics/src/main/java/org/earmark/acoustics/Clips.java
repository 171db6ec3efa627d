package org.earmark.acoustics;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.audio.WavHeader;
import org.earmark.acoustics.audio.WavStream;

/** Cuts clips, so that a browser plays the exact place whatever the recording's format. */
public final class Clips {

  private Clips() {}

  /** One channel from start to end, or to the recording's end, as a 16-bit WAV file. */
  public static byte[] wav(Path recording, int channel, double startSeconds, double endSeconds)
      throws IOException {
    float[] samples =
        AudioSamples.read(recording, channel, startSeconds, endSeconds, WavStream.RATE);
    ByteBuffer wav =
        ByteBuffer.allocate(WavHeader.BYTES + 2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    wav.put(WavHeader.shorts(WavStream.RATE, samples.length));
    return WavStream.putSamples(wav, samples).array();
  }

  /**
   * One whole channel as a 16-bit WAV file that is decoded as it is read. Skipping decodes nothing.
   */
  public static InputStream whole(Path recording, int channel, double seconds) {
    return new WavStream(recording, channel, seconds);
  }

  public static long wholeBytes(double seconds) {
    return WavStream.bytes(seconds);
  }
}
