package org.earmark.acoustics.audio;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/** Decodes a stretch of a recording. */
public final class AudioSamples {
  private AudioSamples() {}

  /** One channel from start to end, or to the end of the recording, at a sample rate. */
  public static float[] read(
      Path path, int channel, double startSeconds, double endSeconds, int rate) throws IOException {
    if (!(startSeconds >= 0 && endSeconds > startSeconds)) {
      throw new IllegalArgumentException("not a clip: " + startSeconds + " to " + endSeconds);
    }
    long first = Math.round(startSeconds * rate);
    FloatBuffer clip = FloatBuffer.allocate(Math.toIntExact(Math.round(endSeconds * rate) - first));
    Timeline timeline = Timeline.of(path);
    MediaFile.Track track =
        timeline.tracks().stream()
            .filter(t -> channel >= t.firstChannel() && channel < t.firstChannel() + t.channels())
            .findFirst()
            .orElseThrow(() -> new IOException("it has no channel " + channel));
    var reader = new TrackReader(timeline, track, rate);
    reader.run(
        startSeconds,
        (position, interleaved) -> {
          for (int i = channel - track.firstChannel();
              i < interleaved.length && clip.hasRemaining();
              i += track.channels()) {
            clip.put(interleaved[i]);
          }
          return clip.hasRemaining();
        });
    if (first == 0 && reader.failure().isPresent()) {
      throw reader.failure().get();
    }
    return Arrays.copyOf(clip.array(), clip.position());
  }
}
