package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.PointerPointer;
import org.earmark.acoustics.NotAudioException;
import org.jspecify.annotations.Nullable;

/**
 * An open audio or video file and its sound tracks. It is read once, by one {@link AudioDecoder}.
 */
public final class MediaFile implements Closeable {
  static {
    av_log_set_level(AV_LOG_QUIET);
  }

  /**
   * A sound track.
   *
   * @param firstChannel channels are numbered on through all the tracks of a file
   */
  public record Track(int stream, int firstChannel, int channels) {}

  /** As many as FFmpeg can resample. */
  private static final int MAX_CHANNELS = 64;

  /** Longer ones are embedded pictures or lyrics. */
  private static final int MAX_TAG = 2000;

  private static final Pattern TECHNICAL_TAG =
      Pattern.compile(
          "(?i)encoder|.*_brands?|minor_version|handler_name|vendor_id|duration|id3v2_priv.*|itun.*");

  private final FileSource source;
  private final AVFormatContext format;
  private final List<Track> tracks = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();

  public MediaFile(Path path) throws IOException {
    this(new FileSource(path));
  }

  /** Owns the source, and closes it. */
  public MediaFile(FileSource source) throws IOException {
    this.source = source;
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
    var options = new AVDictionary(null);
    if (source.isStream()) {
      // No reading ahead. The length in a WAV header is a guess while the sound is still coming.
      format.max_probe_packets(1).max_analyze_duration(1).probesize(32);
      av_dict_set(options, "ignore_length", "1", 0);
    }
    int status = avformat_open_input(format, "", null, options);
    av_dict_free(options);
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
      if (parameters.codec_type() != AVMEDIA_TYPE_AUDIO) {
        continue;
      }
      if (channels > MAX_CHANNELS) {
        unreadable.add("a sound track has " + channels + " channels; the limit is " + MAX_CHANNELS);
      } else if (channels > 0 && avcodec_find_decoder(parameters.codec_id()) != null) {
        tracks.add(new Track(i, channel, channels));
        channel += channels;
      } else {
        String coding = avcodec_get_name(parameters.codec_id()).getString();
        unreadable.add("a sound track's coding (" + coding + ") is unknown or wrongly described");
      }
    }
    if (tracks.isEmpty() && !unreadable.isEmpty()) {
      throw new IOException(unreadable.get(0));
    }
    if (tracks.isEmpty()) {
      throw new NotAudioException("it has no sound track");
    }
  }

  public List<Track> tracks() {
    return tracks;
  }

  /** Why any further sound track cannot be read. The other tracks are still read. */
  public List<String> unreadable() {
    return unreadable;
  }

  /** The file's own tags, and its first track's, which is where Ogg keeps them. */
  public Map<String, String> tags() {
    Map<String, String> tags = new LinkedHashMap<>();
    addTags(format.metadata(), tags);
    addTags(format.streams(tracks.get(0).stream()).metadata(), tags);
    return tags;
  }

  private static void addTags(@Nullable AVDictionary from, Map<String, String> tags) {
    for (AVDictionaryEntry tag = av_dict_iterate(from, null);
        tag != null;
        tag = av_dict_iterate(from, tag)) {
      String key = new String(tag.key().getStringBytes(), UTF_8);
      String value = new String(tag.value().getStringBytes(), UTF_8).strip();
      boolean undetermined = value.isEmpty() || (key.equals("language") && value.equals("und"));
      if (!undetermined && value.length() <= MAX_TAG && !TECHNICAL_TAG.matcher(key).matches()) {
        tags.putIfAbsent(key, value);
      }
    }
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
    if (source.declaredSeconds() > 0) {
      return source.declaredSeconds();
    }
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
