package org.earmark.acoustics.frontend;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;

/** Finds the silence at the ends of a clip by its level. */
public final class Silence {
  private static final int MARGIN_FRAMES = 4;

  /** A frame is silent if its power is 35 dB below that of the loudest. */
  private static final double SILENT_SHARE = Math.pow(10, -3.5);

  private Silence() {}

  /** Returns the frames from the first sound to the last, and 80 ms more at each end. */
  public static FrameSpan trimmed(float[] samples) {
    double[] powers = new double[samples.length / MelBands.FRAME_SAMPLES];
    for (int t = 0; t < powers.length; t++) {
      double sum = 0;
      double squares = 0;
      for (int i = t * MelBands.FRAME_SAMPLES; i < (t + 1) * MelBands.FRAME_SAMPLES; i++) {
        sum += samples[i];
        squares += samples[i] * samples[i];
      }
      powers[t] = Math.max(squares - sum * sum / MelBands.FRAME_SAMPLES, 0);
    }
    double least = SILENT_SHARE * Arrays.stream(powers).max().orElse(0);
    var whole = new FrameSpan(0, powers.length);
    FrameSpan sound =
        IntStream.range(0, powers.length)
            .filter(t -> powers[t] >= least)
            .mapToObj(t -> new FrameSpan(t, t + 1))
            .reduce(FrameSpan::union)
            .orElse(whole)
            .widen(MARGIN_FRAMES);
    return new FrameSpan(sound.start(), Math.min(sound.end(), whole.end()));
  }
}
