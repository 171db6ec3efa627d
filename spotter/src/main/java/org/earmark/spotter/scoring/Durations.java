package org.earmark.spotter.scoring;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.earmark.spotter.Phoneme;

/** How many frames each phoneme lasts: the μ and σ of Eq. 15, and the bounds of the search. */
public final class Durations {

  /** Where estimation starts, and what a phoneme with few examples is drawn towards. */
  private static final Gaussian PRIOR = new Gaussian(4, 3);

  private static final int PRIOR_EXAMPLES = 5;

  public record Gaussian(double mean, double deviation) {
    public Gaussian {
      if (!(mean >= 1 && mean <= 50 && deviation > 0 && deviation <= 50)) {
        throw new IllegalArgumentException("not a phoneme's duration: " + mean + " " + deviation);
      }
    }

    public int maxFrames() {
      return (int) Math.ceil(mean + 5 * deviation);
    }

    double logDensity(int frames) {
      double z = (frames - mean) / deviation;
      return -0.5 * z * z - Math.log(deviation * Math.sqrt(2 * Math.PI));
    }
  }

  private final Map<Phoneme, Gaussian> gaussians;

  /**
   * Tables indexed by column and duration. Without them, logarithms would take most of an
   * alignment's time.
   */
  private final double[][] logDensities = new double[Phoneme.ALL.size()][];

  private final double[][] logRates = new double[Phoneme.ALL.size()][];

  public Durations(Map<Phoneme, Gaussian> gaussians) {
    this.gaussians = gaussians;
    for (Phoneme phoneme : Phoneme.ALL) {
      Gaussian gaussian = of(phoneme);
      int count = gaussian.maxFrames() + 1;
      logDensities[phoneme.column()] =
          IntStream.range(0, count).mapToDouble(gaussian::logDensity).toArray();
      logRates[phoneme.column()] =
          IntStream.range(0, count).mapToDouble(d -> Math.log(d / gaussian.mean())).toArray();
    }
  }

  public Map<Phoneme, Gaussian> gaussians() {
    return gaussians;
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

  public Gaussian of(Phoneme phoneme) {
    return gaussians.getOrDefault(phoneme, PRIOR);
  }

  public static Durations estimate(List<Alignment> alignments) {
    Map<Phoneme, SummaryStatistics> seen = new EnumMap<>(Phoneme.class);
    for (Alignment alignment : alignments) {
      for (int i = 0; i < alignment.phonemes().size(); i++) {
        seen.computeIfAbsent(alignment.keyword().phonemes().get(i), p -> new SummaryStatistics())
            .addValue(alignment.phonemes().get(i).length());
      }
    }
    Map<Phoneme, Gaussian> gaussians = new EnumMap<>(Phoneme.class);
    seen.forEach(
        (phoneme, frames) -> {
          double dataWeight = frames.getN() / (double) (frames.getN() + PRIOR_EXAMPLES);
          gaussians.put(
              phoneme,
              new Gaussian(
                  dataWeight * frames.getMean() + (1 - dataWeight) * PRIOR.mean(),
                  dataWeight * frames.getStandardDeviation()
                      + (1 - dataWeight) * PRIOR.deviation()));
        });
    return new Durations(gaussians);
  }
}
