package org.earmark.spotter;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** How many frames each phoneme lasts: the μ and σ of Eq. 15, and the bounds of the search. */
record Durations(Map<Phoneme, Spread> spreads) {
  /** No phoneme is aligned to fewer frames. */
  static final int MIN_FRAMES = 1;

  /** Where estimation starts, and what a phoneme with few examples is drawn towards. */
  private static final Spread PRIOR = new Spread(4, 3);

  private static final int PRIOR_EXAMPLES = 5;

  record Spread(double mean, double deviation) {
    Spread {
      if (!(mean >= 1 && mean <= 50 && deviation > 0 && deviation <= 50)) {
        throw new IllegalArgumentException("not a phoneme's duration: " + mean + " " + deviation);
      }
    }

    int maxFrames() {
      return (int) Math.ceil(mean + 5 * deviation);
    }

    double logDensity(int frames) {
      double z = (frames - mean) / deviation;
      return -0.5 * z * z - Math.log(deviation * Math.sqrt(2 * Math.PI));
    }
  }

  Spread of(Phoneme phoneme) {
    return spreads.getOrDefault(phoneme, PRIOR);
  }

  static Durations estimate(List<Alignment> alignments) {
    Map<Phoneme, SummaryStatistics> seen = new EnumMap<>(Phoneme.class);
    for (Alignment alignment : alignments) {
      for (int i = 0; i < alignment.phonemes().size(); i++) {
        seen.computeIfAbsent(alignment.keyword().phonemes().get(i), p -> new SummaryStatistics())
            .addValue(alignment.phonemes().get(i).length());
      }
    }
    Map<Phoneme, Spread> spreads = new EnumMap<>(Phoneme.class);
    seen.forEach(
        (phoneme, frames) -> {
          double trust = frames.getN() / (double) (frames.getN() + PRIOR_EXAMPLES);
          spreads.put(
              phoneme,
              new Spread(
                  trust * frames.getMean() + (1 - trust) * PRIOR.mean(),
                  trust * frames.getStandardDeviation() + (1 - trust) * PRIOR.deviation()));
        });
    return new Durations(spreads);
  }
}
