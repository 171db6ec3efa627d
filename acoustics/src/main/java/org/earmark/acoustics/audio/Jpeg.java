package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ444P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.PointerPointer;

/** Scales a picture, turns it upright, and encodes it as JPEG. */
final class Jpeg {
  /** Every plane has the full size, so all are turned alike. */
  private static final int PIXEL_FORMAT = AV_PIX_FMT_YUVJ444P;

  private static final int PLANES = 3;

  /** From 2, the finest, to 31. */
  private static final int QUANTISER = 4;

  private Jpeg() {}

  static byte[] of(AVFrame picture, Display display) throws IOException {
    boolean sideways = display.quarterTurns() % 2 == 1;
    AVFrame scaled = av_frame_alloc();
    AVFrame upright = av_frame_alloc();
    try {
      allocate(
          scaled,
          sideways ? display.height() : display.width(),
          sideways ? display.width() : display.height());
      allocate(upright, display.width(), display.height());
      scale(picture, scaled);
      for (int plane = 0; plane < PLANES; plane++) {
        turn(scaled, upright, plane, display.quarterTurns());
      }
      return encode(upright);
    } finally {
      av_frame_free(scaled);
      av_frame_free(upright);
    }
  }

  private static void allocate(AVFrame frame, int width, int height) throws IOException {
    check(av_frame_get_buffer(frame.format(PIXEL_FORMAT).width(width).height(height), 0));
  }

  private static void scale(AVFrame from, AVFrame to) throws IOException {
    SwsContext scaler =
        sws_getContext(
            from.width(),
            from.height(),
            from.format(),
            to.width(),
            to.height(),
            PIXEL_FORMAT,
            SWS_BICUBIC,
            null,
            null,
            (DoublePointer) null);
    if (scaler == null) {
      throw new IOException("its pictures cannot be scaled");
    }
    try {
      check(
          sws_scale(
              scaler, from.data(), from.linesize(), 0, from.height(), to.data(), to.linesize()));
    } finally {
      sws_freeContext(scaler);
    }
  }

  private static void turn(AVFrame from, AVFrame to, int plane, int quarterTurns) {
    int fromStride = from.linesize(plane);
    int toStride = to.linesize(plane);
    int width = to.width();
    int height = to.height();
    byte[] source = new byte[fromStride * from.height()];
    byte[] target = new byte[toStride * height];
    from.data(plane).get(source);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int at =
            switch (quarterTurns) {
              case 0 -> y * fromStride + x;
              case 1 -> (width - 1 - x) * fromStride + y;
              case 2 -> (height - 1 - y) * fromStride + width - 1 - x;
              default -> x * fromStride + height - 1 - y;
            };
        target[y * toStride + x] = source[at];
      }
    }
    to.data(plane).put(target);
  }

  private static byte[] encode(AVFrame picture) throws IOException {
    AVCodec kind = avcodec_find_encoder(AV_CODEC_ID_MJPEG);
    AVCodecContext codec = avcodec_alloc_context3(kind);
    AVPacket packet = av_packet_alloc();
    try {
      codec.width(picture.width()).height(picture.height()).pix_fmt(PIXEL_FORMAT);
      codec.qmin(QUANTISER).qmax(QUANTISER).thread_count(1).time_base().num(1).den(1);
      check(avcodec_open2(codec, kind, (PointerPointer<?>) null));
      check(avcodec_send_frame(codec, picture));
      check(avcodec_receive_packet(codec, packet));
      byte[] jpeg = new byte[packet.size()];
      packet.data().get(jpeg);
      return jpeg;
    } finally {
      av_packet_free(packet);
      avcodec_free_context(codec);
    }
  }

  private static void check(int status) throws IOException {
    if (status < 0) {
      throw new IOException("its picture cannot be converted (" + Ffmpeg.describe(status) + ")");
    }
  }
}
