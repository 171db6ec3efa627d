package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.Template;
import org.earmark.spotter.baseline.AverageObservation;
import org.earmark.spotter.baseline.AverageScorers;
import org.earmark.spotter.baseline.ScoredSpan;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.model.SpotterModelFormat;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.Scorer;
import org.earmark.spotter.scoring.Weights;
import org.earmark.spotter.train.RankingMetrics;
import org.earmark.spotter.train.ScoredExamples;
import org.earmark.spotter.train.SpotterLearner;

/** Experiments on the spotter module's internal classes. */
public final class SpotterExperiments {
  private SpotterExperiments() {}

  /** Trains a model that holds only the journal paper's spotter. */
  public static SpotterModel journal(List<Examples> keywords) {
    String fitted =
        SpotterModelFormat.of(
            new SpotterLearner(keywords, line -> {})
                .fit(List.of(SpotterName.parse("journal")), Optional.empty(), List.of()));
    String key = SpotterName.DEFAULT.key();
    // A model folder must have a default spotter, so the same weights are stored under that key
    // too.
    return SpotterModel.parse(fitted + fitted.replace("journal.", key + "."));
  }

  /** Returns the fraction of positive examples that have reference phoneme timings. */
  public static double timedFraction(List<Examples> keywords) {
    return keywords.stream()
        .flatMap(k -> k.positives.stream())
        .mapToInt(example -> example.timing().isEmpty() ? 0 : 1)
        .average()
        .orElse(0);
  }

  /** Trains the default spotter without each feature function in turn. */
  public static Table ablation(List<Examples> keywords) {
    var trainer = new SpotterLearner(keywords, line -> {});
    Map<String, Set<Feature>> omitted = new LinkedHashMap<>();
    omitted.put("Nothing", Set.of());
    omitted.put(
        "Spectral distances (Eq. 13)", EnumSet.range(Feature.DISTANCE_1, Feature.DISTANCE_4));
    omitted.put(
        "Mean confidence (Eq. 14, with and without 1/L)",
        Set.of(Feature.CONFIDENCE, Feature.LENGTH_CONFIDENCE));
    omitted.put("Duration (Eq. 15)", Set.of(Feature.DURATION));
    omitted.put("Change of rate (Eq. 16)", Set.of(Feature.RATE_CHANGE));
    omitted.put("Word boundaries", EnumSet.range(Feature.WORD_START, Feature.NO_INNER_BOUNDARY));
    omitted.put(
        "Speaking rate and squeezed phonemes", Set.of(Feature.LOG_RATE, Feature.SINGLE_FRAME));
    omitted.put("Pauses", Set.of(Feature.PAUSE));
    omitted.put("The pronunciation's weight", Set.of(Feature.PRONUNCIATION));
    omitted.put("The word loop", Set.of(Feature.WORD_LOOP, Feature.WORD_LOOP_MEAN));
    omitted.put("Confusions", Set.of(Feature.CONFUSION));
    omitted.put("Deletions", Set.of(Feature.DELETION, Feature.DELETED_CONFIDENCE));
    omitted.put("Insertions", Set.of(Feature.INSERTION));
    omitted.put(
        "All but the paper's seven", EnumSet.complementOf(EnumSet.copyOf(Feature.journal())));
    var table = new Table("Left out", "AUC", "MAP", "Pooled AP");
    List.copyOf(omitted.entrySet()).parallelStream()
        .map(without -> ablated(trainer, without.getKey(), without.getValue()))
        .forEachOrdered(table::row);
    return table;
  }

  /**
   * Compares SFR and DFR with the brute-force sliding model for agreement and speed, by searching
   * for each keyword in each utterance.
   */
  public static Table sliding(List<Pronunciation> keywords, List<Speech> utterances) {
    List<float[][]> trials = new ArrayList<>();
    for (Pronunciation keyword : keywords) {
      utterances.stream()
          .filter(u -> u.frames() >= keyword.length())
          .forEach(
              u ->
                  trials.add(
                      AverageScorers.states(
                          AverageScorers.POSTERIORS,
                          Candidate.inside(u, keyword, new FrameSpan(0, u.frames())))));
    }
    List<ScoredSpan> reference =
        trials.stream().map(scores -> new AverageObservation(scores).sliding()).toList();
    var table =
        new Table(
            "Method",
            "Agrees",
            "Passes, mean",
            "Passes, most",
            "In 3 passes or fewer",
            "Fewer updates",
            "Faster");
    long[] baseline = new long[2];
    for (String method : List.of("sliding", "sfr", "dfr")) {
      var passes = new IntSummaryStatistics();
      long updates = 0;
      int agreed = 0;
      int quick = 0;
      long nanos = 0;
      // Negative values of n are an untimed round that warms up the JIT compiler.
      for (int n = method.equals("sliding") ? 0 : -trials.size(); n < trials.size(); n++) {
        int trial = Math.floorMod(n, trials.size());
        var search = new AverageObservation(trials.get(trial));
        long startNanos = System.nanoTime();
        boolean agrees = agrees(method, search, reference.get(trial));
        if (n >= 0) {
          nanos += System.nanoTime() - startNanos;
          agreed += agrees ? 1 : 0;
          updates += search.updates();
          passes.accept(search.passes());
          quick += search.passes() <= 3 ? 1 : 0;
        }
      }
      if (method.equals("sliding")) {
        baseline = new long[] {updates, nanos};
      } else {
        table.row(
            "`" + method + "`",
            agreed + " of " + trials.size(),
            Table.fixed(passes.getAverage(), 2),
            passes.getMax(),
            Table.percent(quick / (double) trials.size(), 0),
            Table.fixed(baseline[0] / (double) updates, 1) + "×",
            Table.fixed(baseline[1] / (double) nanos, 1) + "×");
      }
    }
    return table;
  }

  /** Scores speech against an enrolled template, as the voice-activation paper does. */
  public static double score(Template template, Speech speech, String spotter) {
    return template.score(speech, SpotterName.parse(spotter));
  }

  private static boolean agrees(String method, AverageObservation search, ScoredSpan reference) {
    if (method.equals("dfr")) {
      return search.dfr(-1.5).isPresent() == (reference.score() >= -1.5);
    }
    ScoredSpan found = method.equals("sfr") ? search.sfr() : search.sliding();
    return found.span().equals(reference.span())
        && Math.abs(found.score() - reference.score()) < 1e-9;
  }

  private static Object[] ablated(SpotterLearner trainer, String name, Set<Feature> without) {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeAll(without);
    Weights weights = trainer.learn(SpotterName.Method.LEARNED, features);
    Scorer scorer = candidate -> MaxAlignment.align(candidate, trainer.statistics, weights);
    Calibration calibration =
        Calibration.fit(
            ScoredExamples.of(trainer.training, scorer).stream()
                .flatMap(ScoredExamples::trials)
                .toList(),
            Calibration.TERMS);
    List<ScoredExamples> checked = ScoredExamples.of(trainer.validation, scorer);
    Function<Boolean, double[]> confidences =
        positive ->
            checked.stream()
                .flatMap(ScoredExamples::trials)
                .filter(trial -> trial.right() == positive)
                .mapToDouble(
                    t ->
                        t.alignments().stream()
                            .mapToDouble(a -> calibration.probability(a, t.doubt()))
                            .max()
                            .orElseThrow())
                .toArray();
    int occurrences = checked.stream().mapToInt(k -> k.keyword().occurrences).sum();
    double pooled =
        RankingMetrics.averagePrecision(
            confidences.apply(true), confidences.apply(false), occurrences);
    return new Object[] {
      name,
      Table.fixed(ScoredExamples.auc(checked), 3),
      Table.fixed(ScoredExamples.map(checked), 3),
      Table.fixed(pooled, 3)
    };
  }
}
