package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.earmark.acoustics.container.Part;

/** How far a part's timestamps can be trusted. */
public enum Timestamps {
  /** They are right to within a frame, so the sound is held to them. */
  EXACT(0.02),

  /** They are rounded or come from a wall clock, but players go by them, and so does the sound. */
  ROUNDED(0.04),

  /** They show gaps and serve for seeking, but may jitter, so no sound is dropped for them. */
  ROUGH(0.04),

  /** They do not name one place each, so the part is always decoded from its start. */
  UNUSABLE(0.04);

  /** A longer gap is a broken timestamp. */
  static final double MAX_GAP_SECONDS = 3600;

  /** A longer step backwards is not jitter. */
  private static final double MAX_JITTER_SECONDS = 0.25;

  /** The formats that store whatever times a recorder gave them, with no table that orders them. */
  private static final Set<String> FREE_CLOCKS =
      Set.of("ogg", "flv", "live_flv", "asf", "rm", "nut", "wtv", "dhav", "nsv");

  /** How far the count of samples may be from the timestamps before it is corrected. */
  final double toleranceSeconds;

  Timestamps(double toleranceSeconds) {
    this.toleranceSeconds = toleranceSeconds;
  }

  boolean overruleTheCount() {
    return this == EXACT || this == ROUNDED;
  }

  /** Judges a part. This may read the file to its end. */
  static Timestamps of(MediaFile file, Part part) throws IOException {
    String format = file.formatName();
    boolean streamedMatroska =
        format.equals("matroska")
            && file.format().duration_estimation_method() != AVFMT_DURATION_FROM_STREAM;
    boolean mayJump = !part.clockChecked() && (streamedMatroska || FREE_CLOCKS.contains(format));
    if (file.input().needsEarlierSamples() || (mayJump && jump(file))) {
      return UNUSABLE;
    }
    return switch (format) {
      case "mpegts", "mpeg", "mp3" -> EXACT;
      case "mov", "matroska", "flv" -> ROUNDED;
      default -> ROUGH;
    };
  }

  private static boolean jump(MediaFile file) throws IOException {
    Map<Integer, Double> latest = new HashMap<>();
    file.tracks().forEach(track -> latest.put(track.stream(), Double.NaN));
    AVPacket packet = av_packet_alloc();
    boolean jumps = false;
    while (!jumps && av_read_frame(file.format(), packet) >= 0) {
      Double before = latest.get(packet.stream_index());
      if (before != null && packet.pts() != AV_NOPTS_VALUE) {
        double seconds =
            packet.pts() * av_q2d(file.format().streams(packet.stream_index()).time_base());
        jumps = seconds < before - MAX_JITTER_SECONDS || seconds >= before + MAX_GAP_SECONDS;
        latest.put(packet.stream_index(), seconds);
      }
      av_packet_unref(packet);
    }
    av_packet_free(packet);
    file.source().check();
    return jumps;
  }
}
