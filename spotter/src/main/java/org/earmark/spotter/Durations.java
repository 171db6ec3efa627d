package org.earmark.spotter;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** How many frames each phoneme lasts: the μ and σ of Eq. 15, and the bounds of the search. */
final class Durations {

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

  private final Map<Phoneme, Spread> spreads;

  /** By column and duration. Logarithms would be most of the time that an alignment takes. */
  private final double[][] logDensities = new double[Phoneme.ALL.size()][];

  private final double[][] logRates = new double[Phoneme.ALL.size()][];

  Durations(Map<Phoneme, Spread> spreads) {
    this.spreads = spreads;
    for (Phoneme phoneme : Phoneme.ALL) {
      Spread spread = of(phoneme);
      int count = spread.maxFrames() + 1;
      logDensities[phoneme.column()] =
          IntStream.range(0, count).mapToDouble(spread::logDensity).toArray();
      logRates[phoneme.column()] =
          IntStream.range(0, count).mapToDouble(d -> Math.log(d / spread.mean())).toArray();
    }
  }

  Map<Phoneme, Spread> spreads() {
    return spreads;
  }

  /** A duration past the longest counts as the longest, here and in {@link #logRate}. */
  double logDensity(Phoneme phoneme, int frames) {
    double[] table = logDensities[phoneme.column()];
    return table[Math.min(frames, table.length - 1)];
  }

  double logRate(Phoneme phoneme, int frames) {
    double[] table = logRates[phoneme.column()];
    return table[Math.min(frames, table.length - 1)];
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
