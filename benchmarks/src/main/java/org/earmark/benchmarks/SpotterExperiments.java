package org.earmark.benchmarks;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.baseline.AverageObservation;
import org.earmark.spotter.baseline.AverageScorers;
import org.earmark.spotter.baseline.ScoredSpan;
import org.earmark.spotter.model.SpotterModelFormat;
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

  private static boolean agrees(String method, AverageObservation search, ScoredSpan reference) {
    if (method.equals("dfr")) {
      return search.dfr(-1.5).isPresent() == (reference.score() >= -1.5);
    }
    ScoredSpan found = method.equals("sfr") ? search.sfr() : search.sliding();
    return found.span().equals(reference.span())
        && Math.abs(found.score() - reference.score()) < 1e-9;
  }
}
