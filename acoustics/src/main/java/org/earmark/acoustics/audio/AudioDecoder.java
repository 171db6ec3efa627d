package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WMAV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WMAV2;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one track as a stream of interleaved samples.
 *
 * <p>Time is kept by counting samples. Timestamps only show where sound is missing, and silence is
 * put there, so that a late start or a damaged stretch does not shift the words after it.
 */
public final class AudioDecoder implements AutoCloseable {
  /** Less than this is the rounding of timestamps. */
  private static final double MIN_GAP_SECONDS = 0.04;

  /** More than this is a broken timestamp. */
  private static final double MAX_GAP_SECONDS = 3600;

  private static final double SHORTFALL_SECONDS = 0.5;

  /** Outside these, a header is damaged, and resampling would take all the memory or time. */
  private static final int MIN_RATE = 1000;

  private static final int MAX_RATE = 3_000_000;

  public interface Sink {
    /** Takes the samples that begin at a position, and says whether to go on. */
    boolean accept(long position, float[] interleaved) throws IOException;
  }

  private final MediaFile file;
  private final MediaFile.Track track;
  private final int rate;
  private final double tickSeconds;
  private final AVCodecContext codec;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame frame = av_frame_alloc();
  private @Nullable Resampler resampler;

  /** Samples a channel so far, or -1 after a seek until a timestamp says where it landed. */
  private long position;

  /**
   * Unlike those of other formats, a WMA file's timestamps include the encoder delay. The decoder
   * drops two frames at the start, of which FFmpeg's encoder added one.
   */
  private long encoderDelayTicks;

  private long firstPacketTick = AV_NOPTS_VALUE;
  private boolean awaitsFirstPacket;
  private boolean wanted = true;
  private int lastError;

  public AudioDecoder(MediaFile file, MediaFile.Track track, int rate) throws IOException {
    this.file = file;
    this.track = track;
    this.rate = rate;
    for (int i = 0; i < file.format().nb_streams(); i++) {
      if (i != track.stream()) {
        file.format().streams(i).discard(AVDISCARD_ALL);
      }
    }
    AVStream stream = file.format().streams(track.stream());
    tickSeconds = av_q2d(stream.time_base());
    AVCodec kind = avcodec_find_decoder(stream.codecpar().codec_id());
    codec = avcodec_alloc_context3(kind);
    avcodec_parameters_to_context(codec, stream.codecpar());
    codec.pkt_timebase(stream.time_base());
    codec.thread_count(1);
    awaitsFirstPacket =
        codec.codec_id() == AV_CODEC_ID_WMAV1 || codec.codec_id() == AV_CODEC_ID_WMAV2;
    if (avcodec_open2(codec, kind, (PointerPointer<?>) null) < 0) {
      close();
      String name = avcodec_get_name(stream.codecpar().codec_id()).getString();
      throw new IOException("its audio coding (" + name + ") is wrongly described");
    }
  }

  /** Skips to this time or before it. A format that cannot seek is read from its start. */
  void seek(double seconds) {
    long tick = (long) ((seconds + file.originSeconds()) / tickSeconds);
    if (seconds > 0
        && av_seek_frame(file.format(), track.stream(), tick, AVSEEK_FLAG_BACKWARD) >= 0) {
      position = -1;
    }
  }

  /** Feeds the sink until the track ends or the sink returns false. */
  public void run(Sink sink) throws IOException {
    int status = 0;
    while (wanted && (status = av_read_frame(file.format(), packet)) >= 0) {
      try {
        if (packet.stream_index() == track.stream() && packet.size() > 0) {
          if (awaitsFirstPacket) {
            firstPacketTick = packet.pts();
            awaitsFirstPacket = false;
          }
          decode(packet, sink);
        }
      } finally {
        av_packet_unref(packet);
      }
    }
    file.source().check();
    if (status < 0 && status != AVERROR_EOF) {
      lastError = status;
    }
    decode(null, sink);
    if (resampler == null) {
      throw new IOException(
          lastError == 0
              ? "it holds no sound"
              : "its sound cannot be decoded (" + MediaFile.describe(lastError) + ")");
    }
    emit(resampler.convert(null), sink);
  }

  public double shareRead() {
    return Math.min(file.source().position() / (double) file.source().size(), 1);
  }

  public double seconds() {
    return position / (double) rate;
  }

  /** After a whole run: what was wrong with a track that could be read all the same. */
  public Optional<String> damage() {
    double declared = file.declaredSeconds(track);
    if (seconds() < declared - Math.min(SHORTFALL_SECONDS, MIN_GAP_SECONDS + declared / 4)) {
      return Optional.of(
          String.format(
              Locale.ROOT, "it breaks off after %.1f of %.1f seconds", seconds(), declared));
    }
    return lastError == 0
        ? Optional.empty()
        : Optional.of("a damaged part was left out (" + MediaFile.describe(lastError) + ")");
  }

  private void decode(@Nullable AVPacket next, Sink sink) throws IOException {
    int status = avcodec_send_packet(codec, next);
    if (status < 0) {
      lastError = status;
    }
    while (avcodec_receive_frame(codec, frame) >= 0) {
      Resampler.Shape shape = Resampler.Shape.of(frame);
      if (shape.rate() < MIN_RATE || shape.rate() > MAX_RATE) {
        throw new IOException("its sample rate is given as " + shape.rate() + " Hz");
      }
      Resampler current = resampler;
      if (current == null || !current.input().equals(shape)) {
        Resampler old = current;
        current = new Resampler(shape, rate, track.channels());
        resampler = current;
        if (old != null) {
          try (old) {
            emit(old.convert(null), sink);
          }
        }
      }
      fillGap(sink);
      emit(current.convert(frame), sink);
    }
  }

  private void fillGap(Sink sink) throws IOException {
    long tick = frame.best_effort_timestamp();
    if (tick == AV_NOPTS_VALUE) {
      return;
    }
    if (firstPacketTick != AV_NOPTS_VALUE) {
      encoderDelayTicks = (tick - firstPacketTick) / 2;
      firstPacketTick = AV_NOPTS_VALUE;
    }
    long stamped =
        Math.round(((tick - encoderDelayTicks) * tickSeconds - file.originSeconds()) * rate);
    if (position < 0) {
      position = Math.max(stamped, 0);
    }
    double gapSeconds = (stamped - position) / (double) rate;
    if (gapSeconds > MIN_GAP_SECONDS && gapSeconds < MAX_GAP_SECONDS) {
      while (wanted && position < stamped) {
        emit(new float[(int) Math.min(stamped - position, rate) * track.channels()], sink);
      }
    }
  }

  private void emit(float[] samples, Sink sink) throws IOException {
    if (wanted && position >= 0) {
      wanted = sink.accept(position, samples);
      position += samples.length / track.channels();
    }
  }

  @Override
  public void close() {
    if (resampler != null) {
      resampler.close();
    }
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
  }
}
