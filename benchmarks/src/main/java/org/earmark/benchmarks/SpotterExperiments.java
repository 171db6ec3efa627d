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

  /** A model of the journal spotter alone. */
  public static SpotterModel journal(List<Examples> keywords) {
    String fitted =
        SpotterModelFormat.of(
            new SpotterLearner(keywords, line -> {})
                .fit(List.of(SpotterName.parse("journal")), Optional.empty(), List.of()));
    String key = SpotterName.DEFAULT.key();
    // A model folder must have a default spotter.
    return SpotterModel.parse(fitted + fitted.replace("journal.", key + "."));
  }

  /** The share of the right places whose true timing is known. */
  public static double timed(List<Examples> keywords) {
    return keywords.stream()
        .flatMap(k -> k.positives.stream())
        .mapToInt(place -> place.timing().isEmpty() ? 0 : 1)
        .average()
        .orElse(0);
  }

  /** Trains the default spotter without each feature function in turn. */
  public static Table ablation(List<Examples> keywords) {
    var trainer = new SpotterLearner(keywords, line -> {});
    Map<String, Set<Feature>> left = new LinkedHashMap<>();
    left.put("Nothing", Set.of());
    left.put("Spectral distances (Eq. 13)", EnumSet.range(Feature.DISTANCE_1, Feature.DISTANCE_4));
    left.put(
        "Mean confidence (Eq. 14, with and without 1/L)",
        Set.of(Feature.CONFIDENCE, Feature.LENGTH_CONFIDENCE));
    left.put("Duration (Eq. 15)", Set.of(Feature.DURATION));
    left.put("Change of rate (Eq. 16)", Set.of(Feature.RATE_CHANGE));
    left.put("Word boundaries", EnumSet.range(Feature.WORD_START, Feature.NO_INNER_BOUNDARY));
    left.put("Speaking rate and squeezed phonemes", Set.of(Feature.LOG_RATE, Feature.SINGLE_FRAME));
    left.put("Pauses", Set.of(Feature.PAUSE));
    left.put("The pronunciation's weight", Set.of(Feature.PRONUNCIATION));
    left.put("The word loop", Set.of(Feature.WORD_LOOP, Feature.WORD_LOOP_MEAN));
    left.put("Confusions", Set.of(Feature.CONFUSION));
    left.put("Deletions", Set.of(Feature.DELETION, Feature.DELETED_CONFIDENCE));
    left.put("Insertions", Set.of(Feature.INSERTION));
    left.put("All but the paper's seven", EnumSet.complementOf(EnumSet.copyOf(Feature.journal())));
    var table = new Table("Left out", "AUC", "MAP", "Pooled AP");
    List.copyOf(left.entrySet()).parallelStream()
        .map(without -> ablated(trainer, without.getKey(), without.getValue()))
        .forEachOrdered(table::row);
    return table;
  }

  /** The sliding model against SFR and DFR, each keyword in each utterance. */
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
    List<ScoredSpan> truth =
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
    long[] slow = new long[2];
    for (String method : List.of("sliding", "sfr", "dfr")) {
      var passes = new IntSummaryStatistics();
      long updates = 0;
      int agreed = 0;
      int quick = 0;
      long nanos = 0;
      // The first round is for the compiler.
      for (int n = method.equals("sliding") ? 0 : -trials.size(); n < trials.size(); n++) {
        int trial = Math.floorMod(n, trials.size());
        var search = new AverageObservation(trials.get(trial));
        long began = System.nanoTime();
        boolean agrees = agrees(method, search, truth.get(trial));
        if (n >= 0) {
          nanos += System.nanoTime() - began;
          agreed += agrees ? 1 : 0;
          updates += search.updates();
          passes.accept(search.passes());
          quick += search.passes() <= 3 ? 1 : 0;
        }
      }
      if (method.equals("sliding")) {
        slow = new long[] {updates, nanos};
      } else {
        table.row(
            "`" + method + "`",
            agreed + " of " + trials.size(),
            Table.fixed(passes.getAverage(), 2),
            passes.getMax(),
            Table.percent(quick / (double) trials.size(), 0),
            Table.fixed(slow[0] / (double) updates, 1) + "×",
            Table.fixed(slow[1] / (double) nanos, 1) + "×");
      }
    }
    return table;
  }

  /** The voice-activation paper's confidence of a template. */
  public static double score(Template template, Speech speech, String spotter) {
    return template.score(speech, SpotterName.parse(spotter));
  }

  private static boolean agrees(String method, AverageObservation search, ScoredSpan truth) {
    if (method.equals("dfr")) {
      return search.dfr(-1.5).isPresent() == (truth.score() >= -1.5);
    }
    ScoredSpan found = method.equals("sfr") ? search.sfr() : search.sliding();
    return found.span().equals(truth.span()) && Math.abs(found.score() - truth.score()) < 1e-9;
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
        right ->
            checked.stream()
                .flatMap(ScoredExamples::trials)
                .filter(trial -> trial.right() == right)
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
