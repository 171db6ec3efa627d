package org.earmark.acoustics;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;

/** Cuts clips, so that a browser plays the exact place whatever the recording's format. */
public final class Clips {
  /** Lossy decoders need a run-up, and some formats seek late. */
  private static final double RUN_UP_SECONDS = 2;

  private Clips() {}

  /** One channel from start to end, or to the recording's end, as a 16-bit WAV file. */
  public static byte[] wav(Path recording, int channel, double startSeconds, double endSeconds)
      throws IOException {
    float[] samples = samples(recording, channel, startSeconds, endSeconds, WavStream.RATE);
    ByteBuffer wav =
        ByteBuffer.allocate(WavHeader.BYTES + 2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    wav.put(WavHeader.shorts(WavStream.RATE, samples.length));
    return WavStream.putSamples(wav, samples).array();
  }

  /**
   * One whole channel as a 16-bit WAV file that is decoded as it is read. Skipping costs nothing.
   */
  public static InputStream whole(Path recording, int channel, double seconds) {
    return new WavStream(recording, channel, seconds);
  }

  public static long wholeBytes(double seconds) {
    return WavStream.bytes(seconds);
  }

  static float[] samples(Path path, int channel, double startSeconds, double endSeconds, int rate)
      throws IOException {
    if (!(startSeconds >= 0 && endSeconds > startSeconds)) {
      throw new IllegalArgumentException("not a clip: " + startSeconds + " to " + endSeconds);
    }
    long first = Math.round(startSeconds * rate);
    float[] clip = new float[Math.toIntExact(Math.round(endSeconds * rate) - first)];
    try (var file = new MediaFile(path)) {
      MediaFile.Track track =
          file.tracks().stream()
              .filter(t -> channel >= t.firstChannel() && channel < t.firstChannel() + t.channels())
              .findFirst()
              .orElseThrow(() -> new IOException("it has no channel " + channel));
      try (var decoder = new Decoder(file, track, rate)) {
        decoder.seek(startSeconds - RUN_UP_SECONDS);
        decoder.run(
            (position, interleaved) -> {
              long at = position - first;
              for (int i = channel - track.firstChannel();
                  i < interleaved.length;
                  i += track.channels()) {
                if (at >= 0 && at < clip.length) {
                  clip[(int) at] = interleaved[i];
                }
                at++;
              }
              return at < clip.length;
            });
        long decoded = Math.round(decoder.seconds() * rate) - first;
        return Arrays.copyOf(clip, (int) Math.max(0, Math.min(decoded, clip.length)));
      }
    }
  }
}
