package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Takes single pictures from a recording's video. */
public final class Stills {
  /** Timestamps are rounded, so a picture counts as shown from this much before its time. */
  private static final double ROUNDING_SECONDS = 0.001;

  private Stills() {}

  /**
   * The picture that is shown at a time of the recording's {@link Timeline}, as a JPEG file. Before
   * the first picture or after the last, it is that one.
   */
  public static byte[] jpeg(Path path, double seconds, int maxWidth) throws IOException {
    if (!(seconds >= 0) || maxWidth < 1) {
      throw new IllegalArgumentException(
          "not a still: at " + seconds + " seconds, " + maxWidth + " pixels wide");
    }
    Timeline timeline = Timeline.of(path);
    Timeline.Span span = timeline.spans().get(timeline.spanAt(seconds));
    double within = seconds - span.startSeconds() + ROUNDING_SECONDS;
    AVFrame shown = av_frame_alloc();
    try {
      for (double back = 0; ; back = Math.max(back * PartReader.BACK_OFF, 2)) {
        boolean seeks = within > back && span.timestamps() != Timestamps.UNUSABLE;
        try (var file = new MediaFile(path, span.part())) {
          AVStream stream =
              file.video().orElseThrow(() -> new IOException("it has no video at that time"));
          try (var frames = new FrameDecoder(file, stream, cause -> {})) {
            if ((!seeks || frames.seek(within - back)) && find(frames, within, !seeks, shown)) {
              return Jpeg.of(shown, Display.of(file, stream).within(maxWidth));
            }
          }
        }
        if (!seeks) {
          throw new IOException("its video cannot be decoded");
        }
      }
    } finally {
      av_frame_free(shown);
    }
  }

  /** Keeps the last picture up to a time, and says whether there is one. */
  private static boolean find(FrameDecoder frames, double seconds, boolean fromStart, AVFrame shown)
      throws IOException {
    boolean found = false;
    for (AVFrame frame; (frame = frames.next()) != null; ) {
      boolean later = frames.clock().seconds() > seconds;
      if (!later || (fromStart && !found)) {
        av_frame_unref(shown);
        found = av_frame_ref(shown, frame) >= 0;
      }
      if (later) {
        break;
      }
    }
    return found;
  }
}
