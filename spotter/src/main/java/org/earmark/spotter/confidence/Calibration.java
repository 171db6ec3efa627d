package org.earmark.spotter.confidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.scoring.Alignment;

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
public final class Calibration {
  /** The terms of the score and the keyword's kind. The papers' spotters have these alone. */
  public static final int PLAIN_TERMS = 8;

  private static final int GENERAL_TERMS = 12;

  /** Those, the speech's and the words' rarity, and then a count of each phoneme. */
  public static final int TERMS = GENERAL_TERMS + Phoneme.ALL.size();

  private static final double RIDGE = 0.5;
  private static final int MEAN_UNCERTAINTY = 350;
  private static final int MIN_UNCERTAINTY = 100;
  private static final int MAX_UNCERTAINTY = 700;
  private static final int MIN_LENGTH = 3;
  private static final int MAX_LENGTH = 16;

  /** Small counts need large coefficients, so the ridge holds these terms back the most. */
  private static final double PHONEME_SCALE = 0.2;

  /** A right place below this is a slip of the transcript or a word that was not heard at all. */
  private static final double MIN_POSITIVE_PROBABILITY = 0.02;

  /** One place: an alignment for each pronunciation that was tried there. */
  public record Trial(List<Alignment> alignments, int doubt, boolean right) {
    Alignment best() {
      return Collections.max(alignments, Comparator.comparingDouble(Alignment::score));
    }
  }

  /**
   * Speech and keywords unlike those of training could bring the slope to nothing, and then any
   * score would do. So it never falls below this share of the usual slope.
   */
  private static final double MIN_SLOPE = 0.6;

  /** The score about which the slope turns: the middle of those that leave room for doubt. */
  private final double pivot;

  private final double[] coefficients;

  private Calibration(double pivot, double[] coefficients) {
    this.pivot = pivot;
    this.coefficients = coefficients;
  }

  /** Reads {@link #numbers}. Terms that have no coefficient count for nothing. */
  public static Calibration of(double[] numbers) {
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

  public double[] numbers() {
    return DoubleStream.concat(DoubleStream.of(pivot), Arrays.stream(coefficients)).toArray();
  }

  public double probability(Alignment alignment, int doubt) {
    return LogisticRegression.sigmoid(logOdds(alignment, doubt));
  }

  /** The score at which a plain calibration gives a keyword even odds. */
  public double threshold(Pronunciation keyword) {
    var span = new FrameSpan(0, keyword.length());
    double atZero = logOdds(Alignment.even(keyword, span, 0), MEAN_UNCERTAINTY);
    return atZero / (atZero - logOdds(Alignment.even(keyword, span, 1), MEAN_UNCERTAINTY));
  }

  /**
   * Fits so many terms, twice. The second fit leaves out the hopeless right places, which would
   * flatten the slope where users see it, and counts the odds of guessed pronunciations together,
   * as a search does.
   */
  public static Calibration fit(List<Trial> trials, int terms) {
    double pivot = pivot(trials);
    Function<List<LogisticRegression.Case>, Calibration> fitting =
        cases -> new Calibration(pivot, LogisticRegression.fit(cases, terms, RIDGE));
    Calibration first =
        fitting.apply(trials.stream().map(trial -> caseOf(trial.best(), trial, pivot, 0)).toList());
    List<LogisticRegression.Case> hopeful = new ArrayList<>();
    for (Trial trial : trials) {
      Alignment best =
          Collections.max(
              trial.alignments(), Comparator.comparingDouble(a -> first.logOdds(a, trial.doubt())));
      double logOdds = first.logOdds(best, trial.doubt());
      double pooled =
          trial.alignments().stream()
              .mapToDouble(a -> Math.exp(first.logOdds(a, trial.doubt()) - logOdds))
              .sum();
      if (!trial.right() || LogisticRegression.sigmoid(logOdds) >= MIN_POSITIVE_PROBABILITY) {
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

  private static LogisticRegression.Case caseOf(
      Alignment alignment, Trial trial, double pivot, double offset) {
    return new LogisticRegression.Case(
        terms(alignment.keyword(), alignment.score() - pivot, trial.doubt()),
        offset,
        trial.right());
  }

  public double logOdds(Alignment alignment, int doubt) {
    double atPivot = LogisticRegression.dot(coefficients, terms(alignment.keyword(), 0, doubt));
    double slope =
        LogisticRegression.dot(coefficients, terms(alignment.keyword(), 1, doubt)) - atPivot;
    return atPivot
        + Math.max(slope, MIN_SLOPE * Math.abs(coefficients[1])) * (alignment.score() - pivot);
  }

  private static double[] terms(Pronunciation keyword, double score, int doubt) {
    // Lengths outside those of the training keywords are held near them, so the slope stays right.
    double length = Math.log(Math.max(MIN_LENGTH, Math.min(keyword.length(), MAX_LENGTH)) / 7.0);
    double hardness =
        (Math.max(MIN_UNCERTAINTY, Math.min(doubt, MAX_UNCERTAINTY)) - MEAN_UNCERTAINTY) / 200.0;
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
    double each = PHONEME_SCALE * Math.min(1, (double) MAX_LENGTH / keyword.length());
    keyword.phonemes().forEach(phoneme -> terms[GENERAL_TERMS + phoneme.column()] += each);
    return terms;
  }
}
