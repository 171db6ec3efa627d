package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Decodes a part of a recording. */
public final class AudioSamples {
  /**
   * Decoding starts this early, since lossy decoders need earlier frames and some formats seek
   * late.
   */
  private static final double PRE_ROLL_SECONDS = 2;

  private AudioSamples() {}

  /** One channel from start to end, or to the end of the recording, at a sample rate. */
  public static float[] read(
      Path path, int channel, double startSeconds, double endSeconds, int rate) throws IOException {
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
      try (var decoder = new AudioDecoder(file, track, rate)) {
        decoder.seek(startSeconds - PRE_ROLL_SECONDS);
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
