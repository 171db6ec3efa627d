package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.av_get_audio_frame_duration2;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Gives each frame of a stream its time in its part, and corrects what FFmpeg gets wrong. */
final class FrameClock {
  private final MediaFile file;
  private final AVStream stream;
  private final double tickSeconds;
  private final double originSeconds;

  /**
   * The samples in a block of compressed WAV sound, or zero for other sound. FFmpeg would time a
   * seek by the header's bytes a second, which are rounded at best.
   */
  private final int blockSamples;

  /**
   * Unlike those of other formats, a WMA file's timestamps include the encoder delay. The decoder
   * drops two frames at the start, of which FFmpeg's encoder added one.
   */
  private long encoderDelayTicks;

  private long firstPacketTick = AV_NOPTS_VALUE;
  private boolean awaitsFirstPacket;
  private double seconds = Double.NaN;
  private double nextSeconds = Double.NaN;

  FrameClock(MediaFile file, AVStream stream) {
    this.file = file;
    this.stream = stream;
    tickSeconds = av_q2d(stream.time_base());
    originSeconds = StreamTimes.origin(file, stream);
    AVCodecParameters coded = stream.codecpar();
    String codec = MediaFile.codec(stream);
    awaitsFirstPacket = codec.matches("wmav[12]");
    boolean blocks =
        file.formatName().matches("wav|w64") && codec.matches("adpcm.*|gsm_ms|truespeech");
    blockSamples = blocks ? av_get_audio_frame_duration2(coded, coded.block_align()) : 0;
    if (MediaFile.isBroadcast(file.formatName()) && coded.codec_type() == AVMEDIA_TYPE_AUDIO) {
      // Only some frames carry a time. FFmpeg would fill in the rest by the stream's first rate.
      file.format().flags(file.format().flags() | AVFormatContext.AVFMT_FLAG_NOFILLIN);
    }
  }

  /** Moves the file to about this time, and says whether the format could. */
  boolean seek(double target) {
    long tick = (long) ((target + originSeconds) / tickSeconds);
    if (blockSamples > 0) {
      long position = file.dataStart() + tick / blockSamples * stream.codecpar().block_align();
      return av_seek_frame(file.format(), stream.index(), position, AVSEEK_FLAG_BYTE) >= 0;
    }
    return av_seek_frame(file.format(), stream.index(), tick, AVSEEK_FLAG_BACKWARD) >= 0;
  }

  /** Takes each packet before it is decoded. */
  void packet(AVPacket packet) {
    if (blockSamples > 0 && packet.pos() >= 0) {
      long tick =
          (packet.pos() - file.dataStart()) / stream.codecpar().block_align() * blockSamples;
      packet.pts(tick).dts(tick);
    }
    if (awaitsFirstPacket) {
      firstPacketTick = packet.pts();
      awaitsFirstPacket = false;
    }
  }

  /** Takes each decoded frame. One without a timestamp follows on from the one before. */
  void frame(AVFrame frame) {
    long tick = frame.best_effort_timestamp();
    if (tick != AV_NOPTS_VALUE && firstPacketTick != AV_NOPTS_VALUE) {
      encoderDelayTicks = (tick - firstPacketTick) / 2;
      firstPacketTick = AV_NOPTS_VALUE;
    }
    seconds =
        tick == AV_NOPTS_VALUE
            ? nextSeconds
            : (tick - encoderDelayTicks) * tickSeconds - originSeconds;
    nextSeconds =
        seconds
            + (frame.sample_rate() > 0
                ? frame.nb_samples() / (double) frame.sample_rate()
                : frame.duration() * tickSeconds);
  }

  /** When the last frame starts, or NaN if no timestamp has come yet. */
  double seconds() {
    return seconds;
  }

  double endSeconds() {
    return nextSeconds;
  }
}
