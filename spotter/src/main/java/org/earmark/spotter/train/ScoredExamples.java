package org.earmark.spotter.train;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.spotter.Examples;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Scorer;

/** How a search scores one keyword's right and wrong places. */
public record ScoredExamples(Examples keyword, List<Scored> positives, List<Scored> negatives) {
  /** A place with an alignment for each pronunciation that fits there. */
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

  /** Eq. 3. */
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

  /** The keyword with only so many of its wrong places, those that score highest. */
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

  private static Stream<Calibration.Trial> trials(List<Scored> places, boolean right) {
    return places.stream()
        .filter(scored -> !scored.alignments().isEmpty())
        .map(
            scored ->
                new Calibration.Trial(
                    scored.alignments(),
                    scored.place().candidates().get(0).speech().doubt(),
                    right));
  }

  private static List<Scored> score(List<Examples.Place> places, Scorer search) {
    return places.stream()
        .map(
            place ->
                new Scored(
                    place,
                    place.candidates().stream().flatMap(c -> search.best(c).stream()).toList()))
        .toList();
  }

  private static double[] scores(List<Scored> places) {
    return places.stream().mapToDouble(Scored::score).toArray();
  }
}
