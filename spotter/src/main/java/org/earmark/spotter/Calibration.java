package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Turns a score into the probability that the hit is right, by logistic regression.
 *
 * <p>One mean score is stronger evidence for a long keyword than for a short one, so the slope and
 * the offset depend on the keyword. That is what makes confidences compare across keywords. A poor
 * match is mostly wrong in clear speech and often right in hard speech, so a full calibration also
 * reads the {@link Speech#doubt} of the utterance.
 *
 * <p>Model files hold the coefficients in order, so a new term goes at the end.
 */
final class Calibration {
  /** The terms of the score and the keyword's kind. The papers' spotters have these alone. */
  static final int PLAIN_TERMS = 8;

  private static final int GENERAL_TERMS = 12;

  /** Those, the speech's and the words' rarity, and then a count of each phoneme. */
  static final int TERMS = GENERAL_TERMS + Phoneme.ALL.size();

  private static final double RIDGE = 0.5;
  private static final int USUAL_DOUBT = 350;
  private static final int LEAST_DOUBT = 100;
  private static final int MOST_DOUBT = 700;
  private static final int SHORTEST = 3;
  private static final int LONGEST = 16;

  /** Small counts need large coefficients, so the ridge holds these terms back the most. */
  private static final double PHONEME_SCALE = 0.2;

  /** A right place below this is a slip of the transcript or a word that was not heard at all. */
  private static final double HOPELESS = 0.02;

  /** One place: an alignment for each pronunciation that was tried there. */
  record Trial(List<Alignment> alignments, int doubt, boolean right) {}

  private final double[] coefficients;

  /** Terms that have no coefficient count for nothing. */
  Calibration(double[] coefficients) {
    if (coefficients.length < PLAIN_TERMS || coefficients.length > TERMS) {
      throw new IllegalArgumentException(
          "a calibration has "
              + PLAIN_TERMS
              + " to "
              + TERMS
              + " numbers, not "
              + coefficients.length);
    }
    this.coefficients = coefficients.clone();
  }

  double[] coefficients() {
    return coefficients.clone();
  }

  double probability(Alignment alignment, int doubt) {
    return Logistic.sigmoid(logOdds(alignment, doubt));
  }

  /** The score at which a plain calibration gives a keyword even odds. */
  double threshold(Pronunciation keyword) {
    var span = new FrameSpan(0, keyword.length());
    double atZero = logOdds(Alignment.even(keyword, span, 0), USUAL_DOUBT);
    return atZero / (atZero - logOdds(Alignment.even(keyword, span, 1), USUAL_DOUBT));
  }

  /**
   * Fits so many terms, twice. The second fit leaves out the hopeless places, which would flatten
   * the slope where users see it, and counts the odds of guessed pronunciations together, as a
   * search does.
   */
  static Calibration fit(List<Trial> trials, int terms) {
    List<Logistic.Case> cases = new ArrayList<>();
    for (Trial trial : trials) {
      Alignment best =
          Collections.max(trial.alignments(), Comparator.comparingDouble(Alignment::score));
      cases.add(
          new Logistic.Case(Arrays.copyOf(terms(best, trial.doubt()), terms), 0, trial.right()));
    }
    var first = new Calibration(Logistic.fit(cases, terms, RIDGE));
    List<Logistic.Case> hopeful = new ArrayList<>();
    for (Trial trial : trials) {
      Alignment best =
          Collections.max(
              trial.alignments(), Comparator.comparingDouble(a -> first.logOdds(a, trial.doubt())));
      double logOdds = first.logOdds(best, trial.doubt());
      double pooled =
          trial.alignments().stream()
              .mapToDouble(a -> Math.exp(first.logOdds(a, trial.doubt()) - logOdds))
              .sum();
      if (Logistic.sigmoid(logOdds) >= HOPELESS) {
        double offset = best.keyword().guessed() ? Math.log(pooled) : 0;
        hopeful.add(
            new Logistic.Case(
                Arrays.copyOf(terms(best, trial.doubt()), terms), offset, trial.right()));
      }
    }
    long wrong = hopeful.stream().filter(c -> !c.right()).count();
    return Math.min(wrong, hopeful.size() - wrong) < 10L * terms
        ? first
        : new Calibration(Logistic.fit(hopeful, terms, RIDGE));
  }

  private double logOdds(Alignment alignment, int doubt) {
    return Logistic.dot(coefficients, terms(alignment, doubt));
  }

  private static double[] terms(Alignment alignment, int doubt) {
    Pronunciation keyword = alignment.keyword();
    double score = alignment.score();
    // Lengths outside those of the training keywords are held near them, so the slope stays right.
    double length = Math.log(Math.max(SHORTEST, Math.min(keyword.length(), LONGEST)) / 7.0);
    double hardness = (Math.max(LEAST_DOUBT, Math.min(doubt, MOST_DOUBT)) - USUAL_DOUBT) / 200.0;
    double phrase = keyword.words().size() > 1 ? 1 : 0;
    double guessed = keyword.guessed() ? 1 : 0;
    double rarity = (Math.min(keyword.rarity(), 30) - 12) / 4;
    double[] general = {
      1,
      score,
      length,
      score * length,
      length * length,
      score * length * length,
      phrase,
      guessed,
      hardness,
      score * hardness,
      rarity * (1 - phrase),
      rarity * phrase
    };
    double[] terms = Arrays.copyOf(general, TERMS);
    double each = PHONEME_SCALE * Math.min(1, (double) LONGEST / keyword.length());
    keyword.phonemes().forEach(phoneme -> terms[GENERAL_TERMS + phoneme.column()] += each);
    return terms;
  }
}
