package org.earmark.acoustics.audio;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.IntPointer;

/**
 * How a stream's pictures are shown: with square pixels, and upright.
 *
 * @param quarterTurns how often a stored picture is turned clockwise, from 0 to 3
 */
record Display(int width, int height, int quarterTurns) {
  static Display of(MediaFile file, AVStream stream) {
    AVCodecParameters coded = stream.codecpar();
    double aspect = av_q2d(av_guess_sample_aspect_ratio(file.format(), stream, null));
    int width = (int) Math.round(coded.width() * (aspect > 0.1 && aspect < 10 ? aspect : 1));
    AVPacketSideData matrix =
        av_packet_side_data_get(
            coded.coded_side_data(), coded.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    double degrees = matrix == null ? 0 : -av_display_rotation_get(new IntPointer(matrix.data()));
    int turns = Math.floorMod(Math.round(degrees / 90), 4);
    return turns % 2 == 0
        ? new Display(width, coded.height(), turns)
        : new Display(coded.height(), width, turns);
  }

  /** The same shape, no wider than this. */
  Display within(int maxWidth) {
    double scale = Math.min(1, maxWidth / (double) width);
    return new Display(
        (int) Math.max(Math.round(width * scale), 1),
        (int) Math.max(Math.round(height * scale), 1),
        quarterTurns);
  }
}
