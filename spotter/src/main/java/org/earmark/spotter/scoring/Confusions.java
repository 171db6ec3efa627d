package org.earmark.spotter.scoring;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/** How each phoneme comes out in real speech: what is heard in its place, and how often nothing. */
public final class Confusions {
  static final Confusions NONE = new Confusions(Map.of());

  private static final int SUBSTITUTES = 2;

  /** A phoneme that gets one frame, with a confidence below this, was not said. */
  private static final double UNHEARD = -2;

  private static final double USUAL_DROP_RATE = 0.02;
  private static final int PRIOR_EXAMPLES = 30;

  /**
   * One phoneme's habits.
   *
   * @param substitutes how much of each is heard in its place, as a share of what is heard of
   *     itself
   */
  public record Rates(double dropRate, Map<Phoneme, Double> substitutes) {
    public Rates {
      if (!(dropRate > 0 && dropRate <= 1)
          || substitutes.values().stream().anyMatch(s -> !(s >= 0))) {
        throw new IllegalArgumentException(
            "not rates of confusion: " + dropRate + " " + substitutes);
      }
    }
  }

  private static final Rates USUAL = new Rates(USUAL_DROP_RATE, Map.of());

  private final Map<Phoneme, Rates> rates;

  public Confusions(Map<Phoneme, Rates> rates) {
    this.rates = rates;
  }

  public Map<Phoneme, Rates> rates() {
    return rates;
  }

  public Rates of(Phoneme phoneme) {
    return rates.getOrDefault(phoneme, USUAL);
  }

  /** Zero for a phoneme that is dropped as often as most. */
  double logDropRate(Phoneme phoneme) {
    return Math.log(of(phoneme).dropRate() / USUAL_DROP_RATE);
  }

  /** From true occurrences, whose speech has every column. */
  public static Confusions estimate(List<AlignedCandidate> occurrences) {
    int size = Phoneme.ALL.size();
    double[][] heard = new double[size][size];
    int[] said = new int[size];
    int[] dropped = new int[size];
    for (AlignedCandidate occurrence : occurrences) {
      Posteriorgram confidences = occurrence.candidate().speech().confidences();
      for (int i = 0; i < occurrence.alignment().phonemes().size(); i++) {
        FrameSpan span = occurrence.alignment().phonemes().get(i);
        int p = occurrence.alignment().keyword().phonemes().get(i).column();
        said[p]++;
        if (span.length() == 1 && confidences.confidence(p, span.start()) < UNHEARD) {
          dropped[p]++;
          continue;
        }
        for (int q = 1; q < size; q++) {
          heard[p][q] += Math.exp(confidences.confidence(q, span.middle()));
        }
      }
    }
    Map<Phoneme, Rates> rates = new EnumMap<>(Phoneme.class);
    for (Phoneme phoneme : Phoneme.ALL.subList(1, size)) {
      double[] row = heard[phoneme.column()];
      Map<Phoneme, Double> substitutes = new EnumMap<>(Phoneme.class);
      Phoneme.ALL.stream()
          .filter(other -> other != phoneme && row[other.column()] > 0)
          .sorted(Comparator.comparingDouble(other -> -row[other.column()]))
          .limit(SUBSTITUTES)
          .forEach(
              other ->
                  substitutes.put(
                      other, row[other.column()] / (row[phoneme.column()] + PRIOR_EXAMPLES)));
      double drops = dropped[phoneme.column()] + PRIOR_EXAMPLES * USUAL_DROP_RATE;
      rates.put(phoneme, new Rates(drops / (said[phoneme.column()] + PRIOR_EXAMPLES), substitutes));
    }
    return new Confusions(rates);
  }
}
