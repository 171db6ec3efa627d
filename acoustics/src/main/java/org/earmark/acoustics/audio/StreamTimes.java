package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avformat.AVStream;
import org.earmark.acoustics.container.ClockJumps;

/** When an open file's streams start and end by their timestamps and headers, in seconds. */
final class StreamTimes {
  private StreamTimes() {}

  /**
   * The timestamp of a stream that a player shows as zero. The programs of a broadcast may have
   * clocks of their own, so there only the streams that run up to this one count.
   */
  static double origin(MediaFile file, AVStream stream) {
    if (!MediaFile.isBroadcast(file.formatName()) || stream.start_time() == AV_NOPTS_VALUE) {
      long start = file.format().start_time();
      return start == AV_NOPTS_VALUE ? 0 : start / (double) AV_TIME_BASE;
    }
    double start = start(stream);
    return file.streams().stream()
        .filter(
            s ->
                s.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO
                    || s.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO)
        .filter(
            s -> s.start_time() != AV_NOPTS_VALUE && end(s) + ClockJumps.MAX_GAP_SECONDS >= start)
        .mapToDouble(StreamTimes::start)
        .reduce(start, Math::min);
  }

  /** How long after its origin a stream ends, by FFmpeg's estimate. */
  static double estimatedLength(MediaFile file, AVStream stream) {
    return stream.duration() > 0
        ? end(stream) - origin(file, stream)
        : Math.max(file.format().duration(), 0) / (double) AV_TIME_BASE;
  }

  /** How long the header says that a track is, or zero if that is unknown or a guess. */
  static double declaredLength(MediaFile file, MediaFile.Track track) {
    if (file.input().declaredSeconds() > 0) {
      return file.input().declaredSeconds();
    }
    // Ogg has no length in its header. FFmpeg gives it its last timestamp.
    boolean guessed =
        file.format().duration_estimation_method() != AVFMT_DURATION_FROM_STREAM
            || file.formatName().equals("ogg");
    return guessed ? 0 : duration(file.format().streams(track.stream()));
  }

  private static double start(AVStream stream) {
    return stream.start_time() == AV_NOPTS_VALUE
        ? 0
        : stream.start_time() * av_q2d(stream.time_base());
  }

  private static double duration(AVStream stream) {
    return Math.max(stream.duration(), 0) * av_q2d(stream.time_base());
  }

  private static double end(AVStream stream) {
    return start(stream) + duration(stream);
  }
}
