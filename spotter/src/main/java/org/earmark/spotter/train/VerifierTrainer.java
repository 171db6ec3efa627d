package org.earmark.spotter.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.confidence.Verifier;
import org.earmark.spotter.confidence.VerifierFeatures;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Weights;

/** Fits a {@link Verifier} by maximum likelihood. */
record VerifierTrainer(PhonemeStatistics statistics, Weights weights, Calibration calibration) {
  private static final int EPOCHS = 16;
  private static final int OUTPUT_EPOCHS = 8;
  private static final int BATCH = 256;
  private static final double WEIGHT_DECAY = 0.2;

  /** The minimum number of positives. With fewer, validation on a part of them is meaningless. */
  private static final int MIN_POSITIVES = 300;

  /**
   * One training example, represented by its best pronunciation.
   *
   * @param pooling what its other guessed pronunciations add to the log-odds
   */
  private record Case(
      VerifierFeatures features, double calibrated, double pooling, boolean positive) {
    double loss(double logOdds) {
      return Math.log1p(Math.exp((positive ? -1 : 1) * (logOdds + pooling)));
    }
  }

  private record CalibratedAlignment(Evidence evidence, Alignment alignment, double logOdds) {}

  /**
   * Trains a verifier. The result is empty unless a verifier fitted to the training keywords lowers
   * the loss on the validation keywords.
   *
   * @param forVerifier keywords of other speech. If there are any, the hidden layers learn from
   *     them alone, and the other keywords fit only the output layer, which is one more logistic
   *     regression.
   */
  Optional<Verifier> train(
      List<Examples> training,
      List<Examples> validation,
      List<Examples> forVerifier,
      Consumer<String> report) {
    List<Case> trainingCases = cases(training);
    List<Case> validationCases = cases(validation);
    List<Case> all = Stream.concat(trainingCases.stream(), validationCases.stream()).toList();
    List<Case> verifierCases = cases(forVerifier);
    List<Case> forHidden = forVerifier.isEmpty() ? all : verifierCases;
    if (!areEnough(all) || !areEnough(forHidden)) {
      report.accept("The verifier is left out, since it needs " + MIN_POSITIVES + " right hits");
      return Optional.empty();
    }
    float[][] scales = scales(forHidden);
    var standard = new Verifier(new float[0][], scales);
    Stream.concat(all.stream(), verifierCases.stream())
        .forEach(c -> standard.standardised(c.features()));
    Optional<Verifier> hidden =
        forVerifier.isEmpty() ? Optional.empty() : Optional.of(fit(verifierCases, scales));
    List<Verifier> fitted =
        Stream.of(trainingCases, all)
            .parallel()
            .map(
                c ->
                    hidden
                        .map(h -> withOutputFor(c, h, OUTPUT_EPOCHS))
                        .orElseGet(() -> fit(c, scales)))
            .toList();
    double before = validationCases.stream().mapToDouble(c -> c.loss(c.calibrated())).sum();
    double after =
        validationCases.stream().mapToDouble(c -> c.loss(pass(fitted.get(0), c).logOdds)).sum();
    report.accept(
        String.format(
            Locale.ROOT,
            "The verifier changes the loss on validation keywords by %+.1f%%, so it is %s",
            100 * (after / before - 1),
            after < before ? "kept" : "left out"));
    return after < before ? Optional.of(fitted.get(1)) : Optional.empty();
  }

  /** Fits an output layer from nothing, on the hidden layers of a verifier that exists. */
  Verifier refitOutput(List<Examples> keywords, Verifier known) {
    float[][] rows = Verifier.newRows();
    System.arraycopy(known.weights, 0, rows, 0, Verifier.OUTPUT);
    List<Case> cases = cases(keywords);
    cases.forEach(next -> known.standardised(next.features()));
    return withOutputFor(cases, new Verifier(rows, known.scales), EPOCHS + OUTPUT_EPOCHS);
  }

  private static boolean areEnough(List<Case> cases) {
    return cases.stream().filter(Case::positive).count() >= MIN_POSITIVES;
  }

  private List<Case> cases(List<Examples> keywords) {
    return keywords.parallelStream()
        .flatMap(
            keyword ->
                Stream.concat(
                    keyword.positives.stream().flatMap(example -> caseOf(example, true).stream()),
                    keyword.negatives.stream().flatMap(example -> caseOf(example, false).stream())))
        .toList();
  }

  private Optional<Case> caseOf(Examples.Place example, boolean positive) {
    List<CalibratedAlignment> variants = new ArrayList<>();
    for (Candidate candidate : example.candidates()) {
      Evidence evidence = Evidence.of(candidate, statistics);
      Alignment alignment = MaxAlignment.align(candidate, evidence, weights).orElseThrow();
      variants.add(
          new CalibratedAlignment(
              evidence, alignment, calibration.logOdds(alignment, candidate.speech().doubt())));
    }
    CalibratedAlignment best =
        Collections.max(variants, Comparator.comparingDouble(CalibratedAlignment::logOdds));
    if (best.logOdds() <= Verifier.MIN_LOG_ODDS) {
      return Optional.empty();
    }
    double odds =
        variants.stream()
            .mapToDouble(variant -> Math.exp(variant.logOdds() - best.logOdds()))
            .sum();
    return Optional.of(
        new Case(
            VerifierFeatures.of(best.evidence(), best.alignment(), best.logOdds()),
            best.logOdds(),
            best.alignment().keyword().guessed() ? Math.log(odds) : 0,
            positive));
  }

  private static float[][] scales(List<Case> cases) {
    List<SummaryStatistics> seen =
        Stream.generate(SummaryStatistics::new).limit(Verifier.INPUTS).toList();
    for (Case next : cases) {
      float[][] phonemes = next.features().phonemeFeatures();
      for (int n = 0; n < VerifierFeatures.PHONEME_FEATURES; n++) {
        for (float[] phoneme : phonemes) {
          seen.get(n).addValue(phoneme[n]);
        }
      }
      for (int n = 0; n < VerifierFeatures.KEYWORD_FEATURES; n++) {
        seen.get(VerifierFeatures.PHONEME_FEATURES + n)
            .addValue(next.features().keywordFeatures()[n]);
      }
    }
    return seen.stream().map(VerifierTrainer::scale).toArray(float[][]::new);
  }

  /**
   * Returns a feature's mean and inverse standard deviation. A constant feature gets a scale of
   * zero, and so is ignored.
   */
  private static float[] scale(SummaryStatistics seen) {
    double deviation = seen.getStandardDeviation();
    return new float[] {(float) seen.getMean(), deviation > 1e-6 ? (float) (1 / deviation) : 0};
  }

  private static Verifier fit(List<Case> cases, float[][] scales) {
    var random = new Random(0);
    var verifier = new Verifier(Verifier.newRows(), scales);
    for (int row = 0; row < Verifier.OUTPUT; row++) {
      for (int h = 0; h < Verifier.WIDTH; h++) {
        verifier.weights[row][h] = (float) (0.1 * random.nextGaussian());
      }
    }
    int steps = EPOCHS * cases.size() / BATCH;
    AdamW.descend(
        verifier.weights, 0, steps, WEIGHT_DECAY, () -> gradient(verifier, cases, random));
    return verifier;
  }

  private static Verifier withOutputFor(List<Case> cases, Verifier hidden, int epochs) {
    var random = new Random(0);
    float[][] rows = Stream.of(hidden.weights).map(float[]::clone).toArray(float[][]::new);
    var verifier = new Verifier(rows, hidden.scales);
    int steps = epochs * cases.size() / BATCH;
    AdamW.descend(rows, Verifier.OUTPUT, steps, 0, () -> gradient(verifier, cases, random));
    return verifier;
  }

  private static float[][] gradient(Verifier verifier, List<Case> cases, Random random) {
    float[][] gradient = Verifier.newRows();
    for (int n = 0; n < BATCH; n++) {
      Case next = cases.get(random.nextInt(cases.size()));
      Verifier.ForwardPass pass = pass(verifier, next);
      double error =
          LogisticRegression.sigmoid(pass.logOdds + next.pooling()) - (next.positive() ? 1 : 0);
      pass.addGradient(gradient, error / BATCH);
    }
    return gradient;
  }

  private static Verifier.ForwardPass pass(Verifier verifier, Case next) {
    return verifier.new ForwardPass(next.features(), next.calibrated());
  }
}
