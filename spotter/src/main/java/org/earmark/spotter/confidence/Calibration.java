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
 * match is usually a false alarm in clear speech but often correct in difficult speech, so a full
 * calibration also reads the uncertainty ({@link Speech#doubt}) of the utterance.
 *
 * <p>Model files hold the pivot and then the coefficients in order, so a new term goes at the end.
 */
public final class Calibration {
  /**
   * The number of terms that depend only on the score and the kind of keyword. The papers' spotters
   * use only these.
   */
  public static final int PLAIN_TERMS = 8;

  private static final int GENERAL_TERMS = 12;

  /**
   * The number of all terms: the plain ones, those for uncertainty and unigram cost, and a count of
   * each phoneme.
   */
  public static final int TERMS = GENERAL_TERMS + Phoneme.ALL.size();

  private static final double RIDGE = 0.5;
  private static final int MEAN_UNCERTAINTY = 350;
  private static final int MIN_UNCERTAINTY = 100;
  private static final int MAX_UNCERTAINTY = 700;
  private static final int MIN_LENGTH = 3;
  private static final int MAX_LENGTH = 16;

  /**
   * Scales the phoneme counts down. They then need larger coefficients, so the ridge penalty
   * regularises them most.
   */
  private static final double PHONEME_SCALE = 0.2;

  /**
   * A positive below this probability is an outlier: a transcript error, or a word that the network
   * missed entirely.
   */
  private static final double MIN_POSITIVE_PROBABILITY = 0.02;

  /**
   * One example, with an alignment for each pronunciation that was tried.
   *
   * @param doubt the acoustic model's uncertainty about the utterance
   * @param right whether the example is a positive
   */
  public record Trial(List<Alignment> alignments, int doubt, boolean right) {
    Alignment best() {
      return Collections.max(alignments, Comparator.comparingDouble(Alignment::score));
    }
  }

  /**
   * The minimum slope, as a fraction of the base slope. Without it, speech and keywords unlike
   * those of training could bring the slope to zero, and then the score would be ignored.
   */
  private static final double MIN_SLOPE = 0.6;

  /**
   * The score on which the regression is centred. It lies in the range where positives and
   * negatives overlap.
   */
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

  public double probability(Alignment alignment, int uncertainty) {
    return LogisticRegression.sigmoid(logOdds(alignment, uncertainty));
  }

  /** The score at which a plain calibration gives a keyword even odds. */
  public double threshold(Pronunciation keyword) {
    var span = new FrameSpan(0, keyword.length());
    double atZero = logOdds(Alignment.even(keyword, span, 0), MEAN_UNCERTAINTY);
    return atZero / (atZero - logOdds(Alignment.even(keyword, span, 1), MEAN_UNCERTAINTY));
  }

  /**
   * Fits the given number of terms, in two passes. The second pass leaves out the outlying
   * positives, which would flatten the slope in the range that users see. It also sums the odds of
   * guessed pronunciations, as a search does.
   */
  public static Calibration fit(List<Trial> trials, int terms) {
    double pivot = pivot(trials);
    Function<List<LogisticRegression.Case>, Calibration> fitting =
        cases -> new Calibration(pivot, LogisticRegression.fit(cases, terms, RIDGE));
    Calibration first =
        fitting.apply(trials.stream().map(trial -> caseOf(trial.best(), trial, pivot, 0)).toList());
    List<LogisticRegression.Case> retained = new ArrayList<>();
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
        retained.add(caseOf(best, trial, pivot, best.keyword().guessed() ? Math.log(pooled) : 0));
      }
    }
    return fitting.apply(retained);
  }

  /** Returns the score that is reached by as many examples as there are positives. */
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

  public double logOdds(Alignment alignment, int uncertainty) {
    double atPivot =
        LogisticRegression.dot(coefficients, terms(alignment.keyword(), 0, uncertainty));
    double slope =
        LogisticRegression.dot(coefficients, terms(alignment.keyword(), 1, uncertainty)) - atPivot;
    return atPivot
        + Math.max(slope, MIN_SLOPE * Math.abs(coefficients[1])) * (alignment.score() - pivot);
  }

  private static double[] terms(Pronunciation keyword, double score, int uncertainty) {
    // Lengths outside those of the training keywords are held near them, so the slope stays right.
    double length = Math.log(Math.max(MIN_LENGTH, Math.min(keyword.length(), MAX_LENGTH)) / 7.0);
    double scaledUncertainty =
        (Math.max(MIN_UNCERTAINTY, Math.min(uncertainty, MAX_UNCERTAINTY)) - MEAN_UNCERTAINTY)
            / 200.0;
    double phrase = keyword.words().size() > 1 ? 1 : 0;
    double guessed = keyword.guessed() ? 1 : 0;
    double unigramCost = (Math.min(keyword.rarity(), 30) - 12) / 4;
    double[] general = {
      1,
      score,
      length,
      score * length,
      length * length,
      score * length * length,
      phrase,
      guessed,
      scaledUncertainty,
      score * scaledUncertainty,
      unigramCost * (1 - phrase),
      unigramCost * phrase
    };
    double[] terms = Arrays.copyOf(general, TERMS);
    double each = PHONEME_SCALE * Math.min(1, (double) MAX_LENGTH / keyword.length());
    keyword.phonemes().forEach(phoneme -> terms[GENERAL_TERMS + phoneme.column()] += each);
    return terms;
  }
}
