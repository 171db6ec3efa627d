package org.earmark.spotter.train;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.earmark.spotter.Examples;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.baseline.PhonemeHmm;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.Verifier;
import org.earmark.spotter.model.SpotterParameters;
import org.earmark.spotter.scoring.AlignedCandidate;
import org.earmark.spotter.scoring.Confusions;
import org.earmark.spotter.scoring.Durations;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Scorer;
import org.earmark.spotter.scoring.Weights;

/**
 * Fits the durations, weights, calibrations and verifier to keywords whose occurrences are known.
 */
public final class SpotterLearner {
  private static final int MIN_KEYWORDS = 12;
  private static final int VALIDATION_EVERY = 3;

  /**
   * With this many validation keywords, a plain calibration is fitted on them alone, since it has
   * few terms. The default spotter's has many, and always uses the training keywords too.
   */
  private static final int KEYWORDS_FOR_PLAIN_CALIBRATION = 600;

  public final List<Examples> training = new ArrayList<>();
  public final List<Examples> validation = new ArrayList<>();
  public final PhonemeStatistics statistics;
  private final Consumer<String> report;

  public SpotterLearner(List<Examples> keywords, Consumer<String> report) {
    this.report = report;
    int usable = 0;
    for (Examples keyword : keywords) {
      if (!keyword.positives.isEmpty() && !keyword.negatives.isEmpty()) {
        (usable++ % VALIDATION_EVERY == 0 ? validation : training).add(keyword);
      }
    }
    if (usable < MIN_KEYWORDS) {
      throw new IllegalArgumentException(
          "only "
              + usable
              + " keywords were found in the speech; training needs at least "
              + MIN_KEYWORDS
              + ". Check that the words belong to this audio");
    }
    List<AlignedCandidate> occurrences =
        training.stream()
            .flatMap(keyword -> keyword.positives.stream())
            .map(Examples.Place::align)
            .toList();
    statistics =
        new PhonemeStatistics(
            Durations.estimate(occurrences.stream().map(AlignedCandidate::alignment).toList()),
            Confusions.estimate(occurrences));
  }

  public SpotterParameters fit(
      List<SpotterName> names, Optional<PhonemeHmm> hmm, List<Examples> forVerifier) {
    Map<String, Weights> weights = new ConcurrentHashMap<>();
    names.parallelStream()
        .filter(name -> name.method.isDiscriminative())
        .forEach(
            name ->
                weights.put(
                    name.key(),
                    learn(
                        name.method,
                        name.equals(SpotterName.DEFAULT) ? Feature.trained() : Feature.journal())));
    var uncalibrated =
        new SpotterParameters(statistics, weights, Map.of(), Optional.empty(), Optional.empty());
    Map<String, Calibration> calibrations = new HashMap<>();
    for (SpotterName name : names) {
      calibrations.put(name.key(), calibrate(name, uncalibrated.search(name, hmm)));
    }
    Weights w = weights.get(SpotterName.DEFAULT.key());
    Calibration calibration = calibrations.get(SpotterName.DEFAULT.key());
    Optional<Verifier> verifier =
        w == null || calibration == null
            ? Optional.empty()
            : new VerifierTrainer(statistics, w, calibration)
                .train(training, validation, forVerifier, report);
    return new SpotterParameters(statistics, weights, calibrations, verifier, Optional.empty());
  }

  /** Fits the default spotter afresh, apart from the hidden layers of its verifier. */
  public SpotterParameters refit(Optional<Verifier> hiddenLayers) {
    String key = SpotterName.DEFAULT.key();
    Weights weights = learn(SpotterName.DEFAULT.method, Feature.trained());
    Calibration calibration =
        calibrate(
            SpotterName.DEFAULT, candidate -> MaxAlignment.align(candidate, statistics, weights));
    List<Examples> all = Stream.concat(training.stream(), validation.stream()).toList();
    return new SpotterParameters(
        statistics,
        Map.of(key, weights),
        Map.of(key, calibration),
        hiddenLayers.map(
            known -> new VerifierTrainer(statistics, weights, calibration).refitOutput(all, known)),
        Optional.empty());
  }

  public Weights learn(SpotterName.Method method, Set<Feature> features) {
    return new WeightLearner(statistics, method, features).learn(training, validation);
  }

  /**
   * Reports AUC and MAP on the validation keywords, and fits the calibration on them and, if
   * needed, the training keywords.
   */
  private Calibration calibrate(SpotterName name, Scorer search) {
    List<ScoredExamples> scored = new ArrayList<>(ScoredExamples.of(validation, search));
    report.accept(
        String.format(
            Locale.ROOT,
            "%-30s AUC %.4f, MAP %.4f on %d validation keywords",
            name,
            ScoredExamples.auc(scored),
            ScoredExamples.map(scored),
            scored.size()));
    boolean full = name.equals(SpotterName.DEFAULT);
    if (full || scored.size() < KEYWORDS_FOR_PLAIN_CALIBRATION) {
      scored.addAll(ScoredExamples.of(training, search));
    }
    return Calibration.fit(
        scored.stream().flatMap(ScoredExamples::trials).toList(),
        full ? Calibration.TERMS : Calibration.PLAIN_TERMS);
  }
}
