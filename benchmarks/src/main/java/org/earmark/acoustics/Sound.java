package org.earmark.acoustics;

import java.io.IOException;
import java.nio.file.Path;
import org.earmark.spotter.Speech;

/** Opens this package to the benchmarks, which mix sounds before they are analysed. */
public final class Sound {
  public static final int RATE = MelBands.SAMPLE_RATE;

  private Sound() {}

  /** The first five minutes of the first channel. */
  public static float[] read(Path file) throws IOException {
    return Clips.samples(file, 0, 0, 300, RATE);
  }

  public static Speech analyse(float[] samples, Analyser analyser) throws IOException {
    return analyser.speech(samples);
  }
}
