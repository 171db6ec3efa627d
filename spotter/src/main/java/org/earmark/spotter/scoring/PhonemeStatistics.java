package org.earmark.spotter.scoring;

import java.util.Map;

/** What is learned of how phonemes are spoken, before any weights are. */
public record PhonemeStatistics(Durations durations, Confusions confusions) {
  public static final PhonemeStatistics UNTRAINED =
      new PhonemeStatistics(new Durations(Map.of()), Confusions.NONE);
}
