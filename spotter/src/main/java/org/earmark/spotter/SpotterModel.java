package org.earmark.spotter;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Habits, weights and calibrations: all that is learned for one network's confidences. */
public final class SpotterModel {
  final Habits habits;

  /** Both by {@link SpotterName#key}. */
  final Map<String, Weights> weights;

  final Map<String, Calibration> calibrations;

  /** The default spotter's. */
  final Optional<Verifier> verifier;

  SpotterModel(
      Habits habits,
      Map<String, Weights> weights,
      Map<String, Calibration> calibrations,
      Optional<Verifier> verifier) {
    this.verifier = verifier;
    this.habits = habits;
    this.weights = weights;
    this.calibrations = calibrations;
  }

  /** Reads {@link #toText}, or throws {@link IllegalArgumentException} with the cause. */
  public static SpotterModel parse(String text) {
    SpotterModel model = ModelText.parse(text);
    model.spotter();
    return model;
  }

  /** The model as the text of a properties file. */
  public String toText() {
    return ModelText.of(this);
  }

  /** The default spotter. */
  public Spotter spotter() {
    return spotter(SpotterName.DEFAULT, Optional.empty());
  }

  /** The baselines are asked for only if the spotter needs them. */
  public Spotter spotter(SpotterName name, Supplier<Baselines> baselines) {
    return name.needsBaselines() ? baselines.get().spotter(name) : spotter(name, Optional.empty());
  }

  /** The phonemes whose columns a spotter that reranks will read for a keyword. */
  public Set<Phoneme> columns(Pronunciation keyword) {
    Set<Phoneme> columns = EnumSet.of(Phoneme.SIL);
    for (Phoneme phoneme : keyword.phonemes()) {
      columns.add(phoneme);
      columns.addAll(habits.confusions().of(phoneme).substitutes().keySet());
    }
    return columns;
  }

  /**
   * How the default spotter sees a keyword inside a span. Empty if the span is too short for it.
   */
  public Optional<Reasons> explain(Speech speech, Pronunciation keyword, FrameSpan span) {
    Weights w = learned(weights, SpotterName.DEFAULT, "weights");
    Candidate candidate = Candidate.inside(speech, keyword, span);
    Evidence evidence = candidate.evidence(habits);
    return candidate
        .align(evidence, w)
        .map(
            best -> {
              Map<String, Double> shares = new LinkedHashMap<>();
              for (Feature feature : Feature.values()) {
                shares.put(feature.key(), w.of(feature) * best.features()[feature.index()]);
              }
              return new Reasons(
                  best.phonemes(),
                  shares,
                  verified(evidence, best, calibration(SpotterName.DEFAULT)));
            });
  }

  Spotter spotter(SpotterName name, Optional<PhonemeHmm> hmm) {
    Calibration calibration = calibration(name);
    if (name.equals(SpotterName.DEFAULT)) {
      Weights w = learned(weights, name, "weights");
      return candidate -> {
        Evidence evidence = candidate.evidence(habits);
        return candidate
            .align(evidence, w)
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

  Scorer search(SpotterName name, Optional<PhonemeHmm> hmm) {
    if (name.method.isDiscriminative()) {
      Weights w = learned(weights, name, "weights");
      return candidate -> candidate.align(habits, w);
    }
    if (name.method == SpotterName.Method.HMM) {
      return hmm.orElseThrow()::search;
    }
    Scorer.Source source =
        name.has(SpotterName.Switch.LIKELIHOODS)
            ? hmm.orElseThrow()::likelihoods
            : Scorer.POSTERIORS;
    return Scorer.byAverage(
        name, source, habits.durations(), keyword -> calibration(name).threshold(keyword));
  }

  private double verified(Evidence evidence, Alignment best, Calibration calibration) {
    double logOdds = calibration.logOdds(best, evidence.speech.doubt());
    return Logistic.sigmoid(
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
