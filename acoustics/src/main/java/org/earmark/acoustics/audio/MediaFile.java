package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.PointerPointer;
import org.earmark.acoustics.NotAudioException;
import org.earmark.acoustics.container.Part;

/** A stream or one part of a file, opened with FFmpeg. It is read once, by one decoder. */
public final class MediaFile implements Closeable {
  /**
   * A sound track.
   *
   * @param firstChannel channels are numbered on through all the tracks of a file
   */
  public record Track(int stream, int firstChannel, int channels) {}

  /** As many as FFmpeg can resample. */
  private static final int MAX_CHANNELS = 64;

  /** Several seconds of a broadcast at any usual bit rate, in which all its streams show up. */
  private static final int BROADCAST_PROBE_BYTES = 50_000_000;

  /** A file with the signature of one of these is a recording, even if it cannot be opened. */
  private static final Set<String> SIGNED_FORMATS =
      Set.of(
          "aiff",
          "amr",
          "ape",
          "asf",
          "au",
          "avi",
          "caf",
          "dss",
          "flac",
          "flv",
          "matroska",
          "mov",
          "mxf",
          "nistsphere",
          "ogg",
          "rm",
          "w64",
          "wav",
          "wv");

  private final Input input;
  private final AVFormatContext format;
  private final List<Track> tracks = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final List<String> unsent = new ArrayList<>();
  private long dataStart;

  MediaFile(Path path, Part part) throws IOException {
    this(Input.open(path, part));
  }

  /** Opens a stream, which must have sound. The caller closes the stream. */
  public MediaFile(InputStream stream) throws IOException {
    this(Input.of(stream));
    if (tracks.isEmpty()) {
      close();
      throw whyNoSound();
    }
  }

  private MediaFile(Input input) throws IOException {
    this.input = input;
    format = avformat_alloc_context();
    try {
      open();
      findTracks();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void open() throws IOException {
    format.pb(source().context());
    // No protocol has this name, so a playlist can open neither a URL nor another file.
    av_opt_set(format, "protocol_whitelist", "none", 0);
    if (source().isStream()) {
      // No reading ahead.
      format.max_probe_packets(1).max_analyze_duration(1).probesize(32);
    } else if (isBroadcast(input.format())) {
      format.probesize(BROADCAST_PROBE_BYTES);
    }
    var options = new AVDictionary(null);
    input.options().forEach((key, value) -> av_dict_set(options, key, value, 0));
    AVInputFormat known = input.format().isEmpty() ? null : av_find_input_format(input.format());
    int status = avformat_open_input(format, "", known, options);
    av_dict_free(options);
    if (status < 0) {
      // FFmpeg has freed the context.
      format.setNull();
      source().check();
      String cause = " (" + Ffmpeg.describe(status) + ")";
      throw SIGNED_FORMATS.contains(input.format())
          ? new DamagedHeaderException(
              "its header is damaged or missing, as when a recording or a copy was not finished"
                  + cause)
          : new NotAudioException("not a known audio format, or its header is damaged" + cause);
    }
    dataStart = source().offset();
    avformat_find_stream_info(format, (PointerPointer<?>) null);
    source().check();
  }

  private void findTracks() {
    int channel = 0;
    for (AVStream stream : streams()) {
      var parameters = stream.codecpar();
      int channels = parameters.ch_layout().nb_channels();
      if (parameters.codec_type() != AVMEDIA_TYPE_AUDIO) {
        continue;
      }
      boolean known = avcodec_find_decoder(parameters.codec_id()) != null;
      if (channels > MAX_CHANNELS) {
        unreadable.add("a sound track has " + channels + " channels; the limit is " + MAX_CHANNELS);
      } else if (channels > 0 && known) {
        tracks.add(new Track(stream.index(), channel, channels));
        channel += channels;
      } else if (known && isBroadcast(formatName())) {
        unsent.add("a sound track (" + codec(stream) + ") is announced, but is empty or scrambled");
      } else {
        unreadable.add(
            "a sound track's coding (" + codec(stream) + ") is unknown or wrongly described");
      }
    }
  }

  public List<Track> tracks() {
    return tracks;
  }

  /** The error for a file without tracks. */
  IOException whyNoSound() {
    return Stream.concat(unreadable.stream(), unsent.stream())
        .findFirst()
        .map(IOException::new)
        .orElseGet(() -> new NotAudioException("it has no sound track"));
  }

  /** A warning for each sound track that a broadcast announces and does not send. */
  List<String> unsent() {
    return unsent;
  }

  /** What was corrected or assumed, and why any sound track cannot be read. */
  List<String> warnings() {
    return Stream.concat(input.warnings().stream(), unreadable.stream()).toList();
  }

  /** The file's own tags, and its first track's, which is where Ogg keeps them. */
  Map<String, String> tags() {
    Map<String, String> tags = new LinkedHashMap<>();
    Tags.add(format.metadata(), tags);
    if (!tracks.isEmpty()) {
      Tags.add(format.streams(tracks.get(0).stream()).metadata(), tags);
    }
    return tags;
  }

  /** The first stream of moving pictures. A cover or a single picture is not one. */
  Optional<AVStream> video() {
    return streams().stream()
        .filter(s -> s.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO && s.codecpar().width() > 0)
        .filter(s -> (s.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0 && s.nb_frames() != 1)
        .findFirst();
  }

  List<AVStream> streams() {
    return IntStream.range(0, format.nb_streams()).mapToObj(format::streams).toList();
  }

  static String codec(AVStream stream) {
    return avcodec_get_name(stream.codecpar().codec_id()).getString();
  }

  AVFormatContext format() {
    return format;
  }

  String formatName() {
    return Ffmpeg.name(format.iformat());
  }

  /** Whether a format is an MPEG transport or program stream, whose clock may start anywhere. */
  static boolean isBroadcast(String format) {
    return format.equals("mpegts") || format.equals("mpeg");
  }

  FileSource source() {
    return input.source();
  }

  /** Where the header ends. */
  long dataStart() {
    return dataStart;
  }

  Input input() {
    return input;
  }

  @Override
  public void close() throws IOException {
    if (!format.isNull()) {
      avformat_close_input(format);
    }
    source().close();
  }
}
