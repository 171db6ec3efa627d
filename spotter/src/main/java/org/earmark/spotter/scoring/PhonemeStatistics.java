package org.earmark.spotter.scoring;

import java.util.Map;

/** The duration and confusion models of the phonemes, which are estimated before the weights. */
public record PhonemeStatistics(Durations durations, Confusions confusions) {
  public static final PhonemeStatistics UNTRAINED =
      new PhonemeStatistics(new Durations(Map.of()), Confusions.NONE);
}
