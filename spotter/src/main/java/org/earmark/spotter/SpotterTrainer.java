package org.earmark.spotter;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Fits a {@link SpotterModel} to keywords whose occurrences are known. */
public final class SpotterTrainer {
  private static final int FEWEST_KEYWORDS = 12;
  private static final int VALIDATION_EVERY = 3;

  /** The default spotter's calibration has many terms. The others' need few places. */
  private static final int KEYWORDS_FOR_PLAIN_CALIBRATION = 600;

  final List<Examples> training = new ArrayList<>();
  final List<Examples> validation = new ArrayList<>();
  final Habits habits;
  private final Consumer<String> report;

  SpotterTrainer(List<Examples> keywords, Consumer<String> report) {
    this.report = report;
    int usable = 0;
    for (Examples keyword : keywords) {
      if (!keyword.right.isEmpty() && !keyword.wrong.isEmpty()) {
        (usable++ % VALIDATION_EVERY == 0 ? validation : training).add(keyword);
      }
    }
    if (usable < FEWEST_KEYWORDS) {
      throw new IllegalArgumentException(
          "only "
              + usable
              + " keywords were found in the speech; training needs at least "
              + FEWEST_KEYWORDS
              + ". Check that the words belong to this audio");
    }
    List<Examples.Timed> occurrences =
        training.stream()
            .flatMap(keyword -> keyword.right.stream())
            .map(Examples.Place::align)
            .toList();
    habits =
        new Habits(
            Durations.estimate(occurrences.stream().map(Examples.Timed::alignment).toList()),
            Confusions.estimate(occurrences));
  }

  /** Learns on two keywords in three, and chooses weights on the third. Reports as it goes. */
  public static SpotterModel train(List<Examples> keywords, Consumer<String> report) {
    return train(keywords, List.of(), report);
  }

  /** The same, with keywords of other speech for the verifier's hidden layers to learn from. */
  public static SpotterModel train(
      List<Examples> keywords, List<Examples> forVerifier, Consumer<String> report) {
    List<SpotterName> names =
        SpotterName.toFit().stream().filter(name -> !name.needsBaselines()).toList();
    return new SpotterTrainer(keywords, report).fit(names, Optional.empty(), forVerifier);
  }

  SpotterModel fit(List<SpotterName> names, Optional<PhonemeHmm> hmm) {
    return fit(names, hmm, List.of());
  }

  private SpotterModel fit(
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
                        name.equals(SpotterName.DEFAULT)
                            ? EnumSet.allOf(Feature.class)
                            : Feature.journal())));
    var uncalibrated = new SpotterModel(habits, weights, Map.of(), Optional.empty());
    Map<String, Calibration> calibrations = new HashMap<>();
    for (SpotterName name : names) {
      calibrations.put(name.key(), calibrate(name, uncalibrated.search(name, hmm)));
    }
    Weights w = weights.get(SpotterName.DEFAULT.key());
    Calibration calibration = calibrations.get(SpotterName.DEFAULT.key());
    Optional<Verifier> verifier =
        w == null || calibration == null
            ? Optional.empty()
            : new VerifierTrainer(habits, w, calibration)
                .train(training, validation, forVerifier, report);
    return new SpotterModel(habits, weights, calibrations, verifier);
  }

  Weights learn(SpotterName.Method method, Set<Feature> features) {
    return new WeightLearner(habits, method, features).learn(training, validation);
  }

  /** Reports how the validation keywords rank, and fits on those and others. */
  private Calibration calibrate(SpotterName name, Scorer search) {
    List<Standing> standings = new ArrayList<>(Standing.of(validation, search));
    report.accept(
        String.format(
            Locale.ROOT,
            "%-30s AUC %.4f, MAP %.4f on %d validation keywords",
            name,
            Standing.auc(standings),
            Standing.map(standings),
            standings.size()));
    boolean full = name.equals(SpotterName.DEFAULT);
    if (full || standings.size() < KEYWORDS_FOR_PLAIN_CALIBRATION) {
      standings.addAll(Standing.of(training, search));
    }
    return Calibration.fit(
        standings.stream().flatMap(Standing::trials).toList(),
        full ? Calibration.TERMS : Calibration.PLAIN_TERMS);
  }
}
