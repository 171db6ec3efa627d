package org.earmark.acoustics.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import org.bytedeco.ffmpeg.avformat.AVInputFormat;

/** Puts FFmpeg's formats and codes into words. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** The first of a format's names, such as {@code mov} for the family of MP4. */
  static String name(AVInputFormat format) {
    return format.name().getString().replaceFirst(",.*", "");
  }

  static String describe(int status) {
    byte[] text = new byte[256];
    av_strerror(status, text, text.length);
    return new String(text, UTF_8).trim();
  }
}
