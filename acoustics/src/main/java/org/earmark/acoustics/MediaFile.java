package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.PointerPointer;

/** An open audio or video file and its sound tracks. It is read once, by one {@link Decoder}. */
final class MediaFile implements Closeable {
  static {
    av_log_set_level(AV_LOG_QUIET);
  }

  /**
   * A sound track.
   *
   * @param firstChannel channels are numbered on through all the tracks of a file
   */
  record Track(int stream, int firstChannel, int channels) {}

  private final FileSource source;
  private final AVFormatContext format;
  private final List<Track> tracks = new ArrayList<>();

  MediaFile(Path path) throws IOException {
    source = new FileSource(path);
    format = avformat_alloc_context();
    try {
      open();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void open() throws IOException {
    if (source.size() == 0) {
      throw new NotAudioException("the file is empty");
    }
    format.pb(source.context());
    // No protocol has this name, so a playlist can open neither a URL nor another file.
    av_opt_set(format, "protocol_whitelist", "none", 0);
    int status = avformat_open_input(format, "", null, null);
    if (status < 0) {
      // FFmpeg has freed the context.
      format.setNull();
      source.check();
      throw new NotAudioException(
          "not a known audio format, or its header is damaged (" + describe(status) + ")");
    }
    avformat_find_stream_info(format, (PointerPointer<?>) null);
    source.check();
    int channel = 0;
    for (int i = 0; i < format.nb_streams(); i++) {
      var parameters = format.streams(i).codecpar();
      int channels = parameters.ch_layout().nb_channels();
      if (parameters.codec_type() == AVMEDIA_TYPE_AUDIO && channels > 0) {
        tracks.add(new Track(i, channel, channels));
        channel += channels;
      }
    }
    if (tracks.isEmpty()) {
      throw new NotAudioException("it has no sound track");
    }
  }

  List<Track> tracks() {
    return tracks;
  }

  AVFormatContext format() {
    return format;
  }

  FileSource source() {
    return source;
  }

  /** The timestamp that a player shows as zero, in seconds. */
  double originSeconds() {
    return format.start_time() == AV_NOPTS_VALUE ? 0 : format.start_time() / (double) AV_TIME_BASE;
  }

  /** How long the header says that a track is, or zero if that is unknown or a guess. */
  double declaredSeconds(Track track) {
    AVStream stream = format.streams(track.stream());
    boolean guessed = format.duration_estimation_method() == AVFMT_DURATION_FROM_BITRATE;
    return guessed || stream.duration() <= 0 ? 0 : stream.duration() * av_q2d(stream.time_base());
  }

  static String describe(int status) {
    byte[] text = new byte[256];
    av_strerror(status, text, text.length);
    return new String(text, UTF_8).trim();
  }

  @Override
  public void close() throws IOException {
    if (!format.isNull()) {
      avformat_close_input(format);
    }
    source.close();
  }
}
