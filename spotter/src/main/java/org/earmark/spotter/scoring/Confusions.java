package org.earmark.spotter.scoring;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * The phoneme confusion model: each phoneme's usual substitutes in real speech, and its deletion
 * rate.
 */
public final class Confusions {
  static final Confusions NONE = new Confusions(Map.of());

  private static final int SUBSTITUTES = 2;

  /** A phoneme that gets one frame, with a confidence below this, was not said. */
  private static final double DELETION_THRESHOLD = -2;

  private static final double PRIOR_DELETION_RATE = 0.02;
  private static final int PRIOR_EXAMPLES = 30;

  /**
   * The deletion and substitution rates of one phoneme.
   *
   * @param substitutes each substitute's posterior mass where this phoneme was said, relative to
   *     the phoneme's own
   */
  public record Rates(double deletionRate, Map<Phoneme, Double> substitutes) {
    public Rates {
      if (!(deletionRate > 0 && deletionRate <= 1)
          || substitutes.values().stream().anyMatch(s -> !(s >= 0))) {
        throw new IllegalArgumentException(
            "not rates of confusion: " + deletionRate + " " + substitutes);
      }
    }
  }

  private static final Rates PRIOR = new Rates(PRIOR_DELETION_RATE, Map.of());

  private final Map<Phoneme, Rates> rates;

  public Confusions(Map<Phoneme, Rates> rates) {
    this.rates = rates;
  }

  public Map<Phoneme, Rates> rates() {
    return rates;
  }

  public Rates of(Phoneme phoneme) {
    return rates.getOrDefault(phoneme, PRIOR);
  }

  /**
   * Returns the log of a phoneme's deletion rate relative to the prior rate, so zero for a typical
   * phoneme.
   */
  double logDeletionRate(Phoneme phoneme) {
    return Math.log(of(phoneme).deletionRate() / PRIOR_DELETION_RATE);
  }

  /** Estimates the rates from true occurrences, whose speech must have every column loaded. */
  public static Confusions estimate(List<AlignedCandidate> occurrences) {
    int size = Phoneme.ALL.size();
    double[][] posteriorSums = new double[size][size];
    int[] counts = new int[size];
    int[] deletions = new int[size];
    for (AlignedCandidate occurrence : occurrences) {
      Posteriorgram confidences = occurrence.candidate().speech().confidences();
      for (int i = 0; i < occurrence.alignment().phonemes().size(); i++) {
        FrameSpan span = occurrence.alignment().phonemes().get(i);
        int p = occurrence.alignment().keyword().phonemes().get(i).column();
        counts[p]++;
        if (span.length() == 1 && confidences.confidence(p, span.start()) < DELETION_THRESHOLD) {
          deletions[p]++;
          continue;
        }
        for (int q = 1; q < size; q++) {
          posteriorSums[p][q] += Math.exp(confidences.confidence(q, span.middle()));
        }
      }
    }
    Map<Phoneme, Rates> rates = new EnumMap<>(Phoneme.class);
    for (Phoneme phoneme : Phoneme.ALL.subList(1, size)) {
      double[] row = posteriorSums[phoneme.column()];
      Map<Phoneme, Double> substitutes = new EnumMap<>(Phoneme.class);
      Phoneme.ALL.stream()
          .filter(other -> other != phoneme && row[other.column()] > 0)
          .sorted(Comparator.comparingDouble(other -> -row[other.column()]))
          .limit(SUBSTITUTES)
          .forEach(
              other ->
                  substitutes.put(
                      other, row[other.column()] / (row[phoneme.column()] + PRIOR_EXAMPLES)));
      double smoothedDeletions = deletions[phoneme.column()] + PRIOR_EXAMPLES * PRIOR_DELETION_RATE;
      rates.put(
          phoneme,
          new Rates(smoothedDeletions / (counts[phoneme.column()] + PRIOR_EXAMPLES), substitutes));
    }
    return new Confusions(rates);
  }
}
