package org.earmark.search.reading;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/**
 * An overview of a recording's speech, from the level that the index stores for each frame. That
 * level is relative to the seconds around it, so quiet and loud speakers are drawn alike. What is
 * not speech is drawn flat.
 */
final class Waveform {
  private static final int TOP = 100;

  /**
   * The first cepstral coefficient is about 38 times the mean log power, and so 76 times the log
   * amplitude.
   */
  private static final double STEPS_PER_NAT = 76;

  private static final double[] AMPLITUDES =
      IntStream.rangeClosed(Byte.MIN_VALUE, Byte.MAX_VALUE)
          .mapToDouble(level -> Math.exp(level / STEPS_PER_NAT))
          .toArray();

  private final FrameSpan span;
  private final int points;

  /** By channel, and then by frame of the span. */
  private final float[][] amplitudes;

  Waveform(int channels, FrameSpan span, int points) {
    this.span = span;
    this.points = points;
    amplitudes = new float[channels][span.length()];
  }

  /** Needs the utterance's silence column. */
  void add(Utterance utterance) {
    if (utterance.channel() >= amplitudes.length) {
      return;
    }
    float[] silence = utterance.speech().confidences().column(Phoneme.SIL.column());
    int shift = utterance.startFrame() - span.start();
    for (int t = Math.max(-shift, 0); t < Math.min(silence.length, span.length() - shift); t++) {
      amplitudes[utterance.channel()][t + shift] =
          (float)
              (AMPLITUDES[utterance.speech().loudness(t) - Byte.MIN_VALUE]
                  * (1 - Math.exp(silence[t])));
    }
  }

  /**
   * For each channel, the mean amplitude in each of the equal parts of the span, from 0 to 100 for
   * the highest.
   */
  int[][] levels() {
    double[][] means =
        Stream.of(amplitudes)
            .map(
                frames ->
                    IntStream.range(0, points).mapToDouble(point -> mean(frames, point)).toArray())
            .toArray(double[][]::new);
    double highest =
        Stream.of(means).flatMapToDouble(Arrays::stream).reduce(Double.MIN_NORMAL, Math::max);
    return Stream.of(means)
        .map(
            channel ->
                Arrays.stream(channel)
                    .mapToInt(mean -> (int) Math.round(TOP * (mean / highest)))
                    .toArray())
        .toArray(int[][]::new);
  }

  private double mean(float[] frames, int point) {
    int from = (int) ((long) point * frames.length / points);
    int to =
        Math.min(frames.length, Math.max(from + 1, (int) ((point + 1L) * frames.length / points)));
    return IntStream.range(from, to).mapToDouble(t -> frames[t]).average().orElse(0);
  }
}
