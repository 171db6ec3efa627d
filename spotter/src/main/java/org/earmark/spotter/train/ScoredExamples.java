package org.earmark.spotter.train;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.spotter.Examples;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Scorer;

/** One keyword's positive and negative examples, with the scores that a spotter gives them. */
public record ScoredExamples(Examples keyword, List<Scored> positives, List<Scored> negatives) {
  /** An example, with an alignment for each pronunciation that fits in its window. */
  public record Scored(Examples.Place place, List<Alignment> alignments) {
    double score() {
      return alignments.stream()
          .mapToDouble(Alignment::score)
          .max()
          .orElse(Double.NEGATIVE_INFINITY);
    }
  }

  public static List<ScoredExamples> of(List<Examples> keywords, Scorer search) {
    return keywords.parallelStream()
        .map(k -> new ScoredExamples(k, score(k.positives, search), score(k.negatives, search)))
        .toList();
  }

  /** Returns the area under the ROC curve (AUC), averaged over keywords (Eq. 3). */
  public static double auc(List<ScoredExamples> keywords) {
    return keywords.stream()
        .mapToDouble(k -> RankingMetrics.auc(scores(k.positives), scores(k.negatives)))
        .average()
        .orElseThrow();
  }

  public static double map(List<ScoredExamples> keywords) {
    return keywords.stream()
        .mapToDouble(
            k ->
                RankingMetrics.averagePrecision(
                    scores(k.positives), scores(k.negatives), k.keyword.occurrences))
        .average()
        .orElseThrow();
  }

  /** Returns the keyword's examples with only the given number of highest-scoring negatives. */
  Examples hardest(int count) {
    List<Examples.Place> hardest =
        negatives.stream()
            .sorted(Comparator.comparingDouble(Scored::score).reversed())
            .limit(count)
            .map(Scored::place)
            .toList();
    return new Examples(keyword.positives, hardest, keyword.occurrences);
  }

  public Stream<Calibration.Trial> trials() {
    return Stream.concat(trials(positives, true), trials(negatives, false));
  }

  private static Stream<Calibration.Trial> trials(List<Scored> examples, boolean positive) {
    return examples.stream()
        .filter(scored -> !scored.alignments().isEmpty())
        .map(
            scored ->
                new Calibration.Trial(
                    scored.alignments(),
                    scored.place().candidates().get(0).speech().doubt(),
                    positive));
  }

  private static List<Scored> score(List<Examples.Place> examples, Scorer search) {
    return examples.stream()
        .map(
            place ->
                new Scored(
                    place,
                    place.candidates().stream().flatMap(c -> search.best(c).stream()).toList()))
        .toList();
  }

  private static double[] scores(List<Scored> examples) {
    return examples.stream().mapToDouble(Scored::score).toArray();
  }
}
