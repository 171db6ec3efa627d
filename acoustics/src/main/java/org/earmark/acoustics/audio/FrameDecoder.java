package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_SPEEX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_CRCCHECK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Reads the frames of one stream of sound or pictures. It goes on past damage, and reports it. */
final class FrameDecoder implements AutoCloseable {
  private final MediaFile file;
  private final AVStream stream;
  private final FrameClock clock;

  private final Consumer<String> errors;
  private final AVCodecContext codec;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame frame = av_frame_alloc();
  private boolean awaitsKeyFrame;
  private boolean drained;
  private long lastErrorPosition = -1;

  FrameDecoder(MediaFile file, AVStream stream, Consumer<String> errors) throws IOException {
    this.file = file;
    this.stream = stream;
    this.errors = errors;
    for (int i = 0; i < file.format().nb_streams(); i++) {
      if (i != stream.index()) {
        file.format().streams(i).discard(AVDISCARD_ALL);
      }
    }
    clock = new FrameClock(file, stream);
    int id = stream.codecpar().codec_id();
    // FFmpeg's own Speex decoder gives half of the samples of wideband files.
    AVCodec kind = id == AV_CODEC_ID_SPEEX ? avcodec_find_decoder_by_name("libspeex") : null;
    kind = kind == null ? avcodec_find_decoder(id) : kind;
    codec = avcodec_alloc_context3(kind);
    avcodec_parameters_to_context(codec, stream.codecpar());
    codec.pkt_timebase(stream.time_base());
    codec.thread_count(1);
    if (id == AV_CODEC_ID_FLAC) {
      // Otherwise a frame with a wrong checksum comes out as noise, without a word.
      codec.err_recognition(AV_EF_CRCCHECK | AV_EF_EXPLODE);
    }

    if (avcodec_open2(codec, kind, (PointerPointer<?>) null) < 0) {
      close();
      throw new DamagedHeaderException(
          "its coding (" + MediaFile.codec(stream) + ") is unknown or wrongly described");
    }
  }

  /** Goes to about this time, before any frame is read, and says whether the format could. */
  boolean seek(double seconds) {
    awaitsKeyFrame = stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO;
    return clock.seek(seconds);
  }

  /** The next frame, which lasts until the next call, or null at the end. */
  @Nullable AVFrame next() throws IOException {
    while (true) {
      int status = avcodec_receive_frame(codec, frame);
      if (status >= 0) {
        break;
      }
      if (status != AVERROR_EOF && status != AVERROR_EAGAIN()) {
        errors.accept(Ffmpeg.describe(status));
      }
      if (drained) {
        return null;
      }
      feed();
    }
    if (frame.decode_error_flags() != 0 || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0) {
      errors.accept("a frame is corrupt");
    }
    clock.frame(frame);
    return frame;
  }

  FrameClock clock() {
    return clock;
  }

  /** Gives the codec the stream's next packet, or tells it that there is none. */
  private void feed() throws IOException {
    boolean sent = false;
    while (!sent && readPacket()) {
      if (packet.stream_index() == stream.index() && packet.size() > 0) {
        awaitsKeyFrame &= (packet.flags() & AV_PKT_FLAG_KEY) == 0;
        sent = !awaitsKeyFrame;
      }
      if (sent) {
        send();
      }
      av_packet_unref(packet);
    }
    if (!sent) {
      avcodec_send_packet(codec, null);
      drained = true;
    }
  }

  private void send() {
    clock.packet(packet);
    int status = avcodec_send_packet(codec, packet);
    if (status < 0) {
      errors.accept(Ffmpeg.describe(status));
    }
  }

  /** After an error it tries again, as long as that gets further into the file. */
  private boolean readPacket() throws IOException {
    while (true) {
      int status = av_read_frame(file.format(), packet);
      file.source().check();
      if (status >= 0 || status == AVERROR_EOF) {
        return status >= 0;
      }
      long position = file.source().offset();
      if (position <= lastErrorPosition) {
        return false;
      }
      lastErrorPosition = position;
      if (status != AVERROR_EAGAIN()) {
        errors.accept(Ffmpeg.describe(status));
      }
    }
  }

  @Override
  public void close() {
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
  }
}
