package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * The moving pictures of a recording.
 *
 * @param container {@code mp4}, {@code mov}, {@code webm}, {@code matroska}, or else FFmpeg's name
 * @param videoCodec FFmpeg's name, such as {@code h264}
 * @param audioCodec that of the first sound track, or empty
 * @param width in pixels, as the picture is shown
 * @param frameRate pictures a second, or zero if that is unknown
 * @param clockAgrees whether a player that is given the file itself shows the times of its {@link
 *     Timeline}
 */
public record Video(
    String container,
    String videoCodec,
    String audioCodec,
    int width,
    int height,
    double frameRate,
    int soundTracks,
    boolean clockAgrees) {

  /** Players differ on whether a clock that starts later than this is counted from its start. */
  private static final double MAX_ORIGIN_SECONDS = 0.1;

  private static final int HEADER_BYTES = 64;

  /** Empty if the recording has only sound, with or without a cover. */
  public static Optional<Video> of(Path path) throws IOException {
    Timeline timeline = Timeline.of(path);
    for (Timeline.Span span : timeline.spans()) {
      try (var file = new MediaFile(path, span.part())) {
        AVStream stream = file.video().orElse(null);
        if (stream != null) {
          return Optional.of(describe(timeline, file, stream));
        }
      }
    }
    return Optional.empty();
  }

  private static Video describe(Timeline timeline, MediaFile file, AVStream stream)
      throws IOException {
    Display display = Display.of(file, stream);
    double frameRate = av_q2d(av_guess_frame_rate(file.format(), stream, null));
    return new Video(
        container(timeline.path(), file.formatName()),
        MediaFile.codec(stream),
        file.tracks().isEmpty()
            ? ""
            : MediaFile.codec(file.format().streams(file.tracks().get(0).stream())),
        display.width(),
        display.height(),
        Double.isFinite(frameRate) ? frameRate : 0,
        timeline.channels().size(),
        timeline.spans().size() == 1
            && timeline.spans().get(0).timestamps() != Timestamps.UNUSABLE
            && Math.abs(StreamTimes.origin(file, stream)) <= MAX_ORIGIN_SECONDS);
  }

  /** FFmpeg has one name for MP4 and QuickTime, and one for WebM and Matroska. Browsers do not. */
  private static String container(Path path, String format) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      String header = new String(in.readNBytes(HEADER_BYTES), ISO_8859_1);
      return switch (format) {
        case "mov" -> header.startsWith("ftyp", 4) && !header.startsWith("qt", 8) ? "mp4" : format;
        case "matroska" -> header.contains("webm") ? "webm" : format;
        default -> format;
      };
    }
  }
}
