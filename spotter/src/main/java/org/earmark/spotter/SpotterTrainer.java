package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.earmark.spotter.Examples.Place;
import org.earmark.spotter.Examples.Timed;

/** Fits a {@link SpotterModel} to keywords whose occurrences are known. */
public final class SpotterTrainer {
  private record Scored(Place place, Pronunciation keyword, double score) {}

  private record Ranked(Examples keyword, List<Scored> right, List<Scored> wrong) {}

  private static final int FEWEST_KEYWORDS = 12;
  private static final int VALIDATION_EVERY = 3;
  private static final int ROUNDS = 2;
  private static final int CHECKS_A_ROUND = 3;
  private static final int EPOCHS_A_CHECK = 5;
  private static final double AGGRESSIVENESS = 0.002;

  /** Nearly any weights beat a random negative. Only the hardest teach anything. */
  private static final int HARD_NEGATIVES = 20;

  private final List<Examples> training = new ArrayList<>();
  private final List<Examples> validation = new ArrayList<>();
  private final Consumer<String> report;
  private final Durations durations;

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
              + ". Check that the word times belong to this audio");
    }
    durations =
        Durations.estimate(
            training.stream()
                .flatMap(keyword -> keyword.right.stream())
                .map(place -> place.align().alignment())
                .toList());
  }

  /** Learns on two keywords in three, and chooses weights on the third. Reports as it goes. */
  public static SpotterModel train(List<Examples> keywords, Consumer<String> report) {
    var trainer = new SpotterTrainer(keywords, report);
    Map<String, double[]> weights =
        Map.of(
            SpotterModel.JOURNAL, trainer.learn(Feature.journal()),
            SpotterModel.LEARNED, trainer.learn(EnumSet.allOf(Feature.class)));
    Map<String, Calibration> calibrations = new HashMap<>();
    for (String name : SpotterModel.SPOTTERS) {
      double[] w = weights.get(name);
      calibrations.put(
          name, trainer.calibrate(name, w == null ? SpotterTrainer::byFastPass : trainer.by(w)));
    }
    return new SpotterModel(trainer.durations, weights, calibrations);
  }

  /** Fig. 2, in rounds. Each starts by finding the negatives that are hardest by then. */
  double[] learn(Set<Feature> features) {
    double[] chosen = Feature.forcedAlignment();
    for (Feature left : EnumSet.complementOf(EnumSet.copyOf(features))) {
      chosen[left.index()] = 0;
    }
    var random = new Random(0);
    for (int round = 0; round < ROUNDS; round++) {
      List<Examples> hard = hardest(training, chosen);
      List<Examples> check = hardest(validation, chosen);
      var learner = new PassiveAggressive(chosen, scales(hard, chosen, features), AGGRESSIVENESS);
      // At zero, pauses would stop being tried, and nothing could bring the weight back.
      learner.holdAbove(Feature.PAUSE.index(), chosen[Feature.PAUSE.index()] / 2);
      double bestAuc = auc(check, chosen);
      for (int i = 0; i < CHECKS_A_ROUND; i++) {
        for (int step = 0; step < EPOCHS_A_CHECK * hard.size(); step++) {
          learner.update(
              difference(hard.get(random.nextInt(hard.size())), learner.weights(), random));
        }
        double auc = auc(check, learner.average());
        if (auc > bestAuc) {
          bestAuc = auc;
          chosen = learner.average();
        }
      }
    }
    return chosen;
  }

  /** Fits on all keywords, and reports how the validation keywords rank. */
  Calibration calibrate(String name, Function<Place, Scored> scorer) {
    List<Ranked> checked = rank(validation, scorer);
    double map = 0;
    for (Ranked r : checked) {
      map +=
          Ranking.averagePrecision(scores(r.right()), scores(r.wrong()), r.keyword().occurrences);
    }
    report.accept(
        String.format(
            Locale.ROOT,
            "%-8s AUC %.4f, MAP %.4f on %d validation keywords",
            name,
            meanAuc(checked),
            map / checked.size(),
            checked.size()));
    // The papers' spotters rank by their own scores alone.
    ToIntFunction<Scored> doubt =
        s ->
            name.equals(SpotterModel.LEARNED)
                ? s.place().candidates().get(0).speech().doubt()
                : Calibration.USUAL_DOUBT;
    List<Calibration.Trial> trials = new ArrayList<>();
    for (Ranked r : Stream.concat(checked.stream(), rank(training, scorer).stream()).toList()) {
      r.right()
          .forEach(
              s ->
                  trials.add(
                      new Calibration.Trial(s.score(), s.keyword(), doubt.applyAsInt(s), true)));
      r.wrong()
          .forEach(
              s ->
                  trials.add(
                      new Calibration.Trial(s.score(), s.keyword(), doubt.applyAsInt(s), false)));
    }
    return Calibration.fit(trials);
  }

  /** Eq. 8. A transcript times words and not phonemes, so the positive is aligned as well. */
  private double[] difference(Examples keyword, double[] weights, Random random) {
    Timed right = keyword.right.get(random.nextInt(keyword.right.size())).align(durations, weights);
    Timed wrong = keyword.wrong.get(random.nextInt(keyword.wrong.size())).align(durations, weights);
    double[] difference = right.candidate().features(durations, right.alignment());
    double[] negative = wrong.candidate().features(durations, wrong.alignment());
    for (int j = 0; j < difference.length; j++) {
      difference[j] -= negative[j];
    }
    return difference;
  }

  /** One over each feature's root mean square Δφ, where it applies: a rare one must not leap. */
  private double[] scales(List<Examples> keywords, double[] weights, Set<Feature> features) {
    var random = new Random(1);
    List<double[]> sample = keywords.stream().map(k -> difference(k, weights, random)).toList();
    double[] scales = new double[Feature.COUNT];
    for (Feature feature : features) {
      int j = feature.index();
      double meanSquare =
          sample.stream()
              .mapToDouble(d -> d[j] * d[j])
              .filter(square -> square > 0)
              .average()
              .orElse(0);
      scales[j] = meanSquare > 0 ? 1 / Math.sqrt(meanSquare) : 0;
    }
    return scales;
  }

  private List<Examples> hardest(List<Examples> keywords, double[] weights) {
    return rank(keywords, by(weights)).stream()
        .map(
            r ->
                new Examples(
                    r.keyword().right,
                    r.wrong().stream()
                        .sorted(Comparator.comparingDouble(Scored::score).reversed())
                        .limit(HARD_NEGATIVES)
                        .map(Scored::place)
                        .toList(),
                    r.keyword().occurrences))
        .toList();
  }

  private double auc(List<Examples> keywords, double[] weights) {
    return meanAuc(rank(keywords, by(weights)));
  }

  /** Eq. 3. */
  private static double meanAuc(List<Ranked> keywords) {
    return keywords.stream()
        .mapToDouble(r -> Ranking.auc(scores(r.right()), scores(r.wrong())))
        .average()
        .orElseThrow();
  }

  private static List<Ranked> rank(List<Examples> keywords, Function<Place, Scored> scorer) {
    return keywords.parallelStream()
        .map(
            k ->
                new Ranked(
                    k,
                    k.right.stream().map(scorer).toList(),
                    k.wrong.stream().map(scorer).toList()))
        .toList();
  }

  private static double[] scores(List<Scored> places) {
    return places.stream().mapToDouble(Scored::score).toArray();
  }

  Function<Place, Scored> by(double[] weights) {
    return place -> {
      Alignment best = place.align(durations, weights).alignment();
      return new Scored(place, best.keyword(), best.score());
    };
  }

  private static Scored byFastPass(Place place) {
    return place.candidates().stream()
        .map(candidate -> new Scored(place, candidate.keyword(), candidate.match().score()))
        .max(Comparator.comparingDouble(Scored::score))
        .orElseThrow();
  }
}
