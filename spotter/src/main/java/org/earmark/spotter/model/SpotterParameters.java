package org.earmark.spotter.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Reasons;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.baseline.AverageScorers;
import org.earmark.spotter.baseline.PhonemeHmm;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.confidence.Verifier;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Scorer;
import org.earmark.spotter.scoring.Weights;
import org.earmark.spotter.text.TextCalibration;

/**
 * The trained parameters, from which the spotters are built.
 *
 * @param weights by {@link SpotterName#key}
 * @param calibrations by the same key
 * @param verifier the default spotter's verifier, if one was trained
 * @param text how a transcript moves the default spotter's confidences, if that was fitted
 */
public record SpotterParameters(
    PhonemeStatistics statistics,
    Map<String, Weights> weights,
    Map<String, Calibration> calibrations,
    Optional<Verifier> verifier,
    Optional<TextCalibration> text) {
  /**
   * Explains the default spotter's score for a keyword inside a span. Empty if the span is too
   * short for the keyword.
   */
  public Optional<Reasons> explain(Speech speech, Pronunciation keyword, FrameSpan span) {
    Weights w = learned(weights, SpotterName.DEFAULT, "weights");
    Candidate candidate = Candidate.inside(speech, keyword, span);
    Evidence evidence = Evidence.of(candidate, statistics);
    return MaxAlignment.align(candidate, evidence, w)
        .map(
            best -> {
              Map<String, Double> shares = new LinkedHashMap<>();
              for (Feature feature : Feature.values()) {
                if (w.of(feature) != 0 || Feature.trained().contains(feature)) {
                  shares.put(feature.key(), w.of(feature) * best.features()[feature.index()]);
                }
              }
              return new Reasons(
                  best.phonemes(),
                  shares,
                  verified(evidence, best, calibration(SpotterName.DEFAULT)));
            });
  }

  public Spotter spotter(SpotterName name, Optional<PhonemeHmm> hmm) {
    Calibration calibration = calibration(name);
    if (name.equals(SpotterName.DEFAULT)) {
      Weights w = learned(weights, name, "weights");
      return candidate -> {
        Evidence evidence = Evidence.of(candidate, statistics);
        return MaxAlignment.align(candidate, evidence, w)
            .map(
                best -> new Spotter.Detection(best.words(), verified(evidence, best, calibration)));
      };
    }
    Scorer search = search(name, hmm);
    return candidate ->
        search
            .best(candidate)
            .map(
                best ->
                    new Spotter.Detection(
                        best.words(), calibration.probability(best, candidate.speech().doubt())));
  }

  public Scorer search(SpotterName name, Optional<PhonemeHmm> hmm) {
    if (name.method.isDiscriminative()) {
      Weights w = learned(weights, name, "weights");
      return candidate -> MaxAlignment.align(candidate, statistics, w);
    }
    if (name.method == SpotterName.Method.HMM) {
      return hmm.orElseThrow()::search;
    }
    AverageScorers.Source source =
        name.has(SpotterName.Switch.LIKELIHOODS)
            ? hmm.orElseThrow()::likelihoods
            : AverageScorers.POSTERIORS;
    return AverageScorers.byAverage(
        name, source, statistics.durations(), keyword -> calibration(name).threshold(keyword));
  }

  private double verified(Evidence evidence, Alignment best, Calibration calibration) {
    double logOdds = calibration.logOdds(best, evidence.speech.doubt());
    return LogisticRegression.sigmoid(
        verifier.isPresent() ? verifier.get().logOdds(evidence, best, logOdds) : logOdds);
  }

  private Calibration calibration(SpotterName name) {
    return learned(calibrations, name, "calibration");
  }

  private static <T> T learned(Map<String, T> parts, SpotterName name, String part) {
    T found = parts.get(name.key());
    if (found == null) {
      throw new IllegalArgumentException(
          "the model has no " + part + " for the spotter " + name.key());
    }
    return found;
  }
}
