package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Turns a score into the probability that the hit is right, by logistic regression.
 *
 * <p>One mean score is stronger evidence for a long keyword than for a short one, so the slope and
 * the offset depend on the keyword. That is what makes confidences compare across keywords. A poor
 * match is mostly wrong in clear speech and often right in hard speech, so a full calibration also
 * reads the {@link Speech#doubt} of the utterance.
 *
 * <p>Model files hold the pivot and then the coefficients in order, so a new term goes at the end.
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
  record Trial(List<Alignment> alignments, int doubt, boolean right) {
    Alignment best() {
      return Collections.max(alignments, Comparator.comparingDouble(Alignment::score));
    }
  }

  /**
   * Speech and keywords unlike those of training could bring the slope to nothing, and then any
   * score would do. So it never falls below this share of the usual slope.
   */
  private static final double LEAST_SLOPE = 0.6;

  /** The score about which the slope turns: the middle of those that leave room for doubt. */
  private final double pivot;

  private final double[] coefficients;

  private Calibration(double pivot, double[] coefficients) {
    this.pivot = pivot;
    this.coefficients = coefficients;
  }

  /** Reads {@link #numbers}. Terms that have no coefficient count for nothing. */
  static Calibration of(double[] numbers) {
    if (numbers.length <= PLAIN_TERMS || numbers.length > TERMS + 1) {
      throw new IllegalArgumentException(
          "a calibration has "
              + (PLAIN_TERMS + 1)
              + " to "
              + (TERMS + 1)
              + " numbers, not "
              + numbers.length);
    }
    return new Calibration(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
  }

  double[] numbers() {
    return DoubleStream.concat(DoubleStream.of(pivot), Arrays.stream(coefficients)).toArray();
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
   * Fits so many terms, twice. The second fit leaves out the hopeless right places, which would
   * flatten the slope where users see it, and counts the odds of guessed pronunciations together,
   * as a search does.
   */
  static Calibration fit(List<Trial> trials, int terms) {
    double pivot = pivot(trials);
    Function<List<Logistic.Case>, Calibration> fitting =
        cases -> new Calibration(pivot, Logistic.fit(cases, terms, RIDGE));
    Calibration first =
        fitting.apply(trials.stream().map(trial -> caseOf(trial.best(), trial, pivot, 0)).toList());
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
      if (!trial.right() || Logistic.sigmoid(logOdds) >= HOPELESS) {
        hopeful.add(caseOf(best, trial, pivot, best.keyword().guessed() ? Math.log(pooled) : 0));
      }
    }
    return fitting.apply(hopeful);
  }

  /** The score that as many places reach as are right. */
  private static double pivot(List<Trial> trials) {
    double[] scores = trials.stream().mapToDouble(trial -> trial.best().score()).sorted().toArray();
    return scores.length == 0
        ? 0
        : scores[
            (int)
                Math.min(
                    trials.stream().filter(trial -> !trial.right()).count(), scores.length - 1)];
  }

  private static Logistic.Case caseOf(
      Alignment alignment, Trial trial, double pivot, double offset) {
    return new Logistic.Case(
        terms(alignment.keyword(), alignment.score() - pivot, trial.doubt()),
        offset,
        trial.right());
  }

  double logOdds(Alignment alignment, int doubt) {
    double atPivot = Logistic.dot(coefficients, terms(alignment.keyword(), 0, doubt));
    double slope = Logistic.dot(coefficients, terms(alignment.keyword(), 1, doubt)) - atPivot;
    return atPivot
        + Math.max(slope, LEAST_SLOPE * Math.abs(coefficients[1])) * (alignment.score() - pivot);
  }

  private static double[] terms(Pronunciation keyword, double score, int doubt) {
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
