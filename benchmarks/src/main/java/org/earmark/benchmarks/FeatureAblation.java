package org.earmark.benchmarks;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.earmark.spotter.Examples;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.Scorer;
import org.earmark.spotter.scoring.Weights;
import org.earmark.spotter.train.RankingMetrics;
import org.earmark.spotter.train.ScoredExamples;
import org.earmark.spotter.train.SpotterLearner;

/** Trains the default spotter without more and more of Earmark's own feature functions. */
final class FeatureAblation {
  private FeatureAblation() {}

  static Table of(List<Examples> keywords) {
    Map<String, Set<Feature>> omitted = new LinkedHashMap<>();
    Set<Feature> soFar = EnumSet.noneOf(Feature.class);
    omitted.put("Nothing", Set.of());
    Collections.addAll(
        soFar,
        Feature.LOG_RATE,
        Feature.SINGLE_FRAME,
        Feature.DELETION,
        Feature.DELETED_CONFIDENCE,
        Feature.LENGTH_CONFIDENCE);
    omitted.put(
        "Speaking rate, squeezed phonemes, deletions, and confidence without 1/L",
        Set.copyOf(soFar));
    soFar.addAll(EnumSet.complementOf(EnumSet.copyOf(Feature.trained())));
    omitted.put("Those, confusions and the pronunciation's weight", Set.copyOf(soFar));
    Collections.addAll(soFar, Feature.INSERTION);
    omitted.put("Those and insertions", Set.copyOf(soFar));
    Collections.addAll(soFar, Feature.PAUSE);
    omitted.put("Those and pauses", Set.copyOf(soFar));
    Collections.addAll(soFar, Feature.WORD_LOOP, Feature.WORD_LOOP_MEAN);
    omitted.put("Those and the word loop", Set.copyOf(soFar));
    omitted.put(
        "Those and word boundaries: all but the paper's seven",
        EnumSet.complementOf(EnumSet.copyOf(Feature.journal())));
    var trainer = new SpotterLearner(keywords, line -> {});
    var table = new Table("Left out", "AUC", "MAP", "Pooled AP");
    omitted.forEach((name, without) -> table.row(ablated(trainer, name, without)));
    return table;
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
