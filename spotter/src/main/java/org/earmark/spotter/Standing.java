package org.earmark.spotter;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How a search scores one keyword's right and wrong places. */
record Standing(Examples keyword, List<Scored> right, List<Scored> wrong) {
  /** A place with an alignment for each pronunciation that fits there. */
  record Scored(Examples.Place place, List<Alignment> alignments) {
    double score() {
      return alignments.stream()
          .mapToDouble(Alignment::score)
          .max()
          .orElse(Double.NEGATIVE_INFINITY);
    }
  }

  static List<Standing> of(List<Examples> keywords, Scorer search) {
    return keywords.parallelStream()
        .map(k -> new Standing(k, score(k.right, search), score(k.wrong, search)))
        .toList();
  }

  /** Eq. 3. */
  static double auc(List<Standing> keywords) {
    return keywords.stream()
        .mapToDouble(k -> Ranking.auc(scores(k.right), scores(k.wrong)))
        .average()
        .orElseThrow();
  }

  static double map(List<Standing> keywords) {
    return keywords.stream()
        .mapToDouble(
            k -> Ranking.averagePrecision(scores(k.right), scores(k.wrong), k.keyword.occurrences))
        .average()
        .orElseThrow();
  }

  /** The keyword with only so many of its wrong places, those that score highest. */
  Examples hardest(int count) {
    List<Examples.Place> hardest =
        wrong.stream()
            .sorted(Comparator.comparingDouble(Scored::score).reversed())
            .limit(count)
            .map(Scored::place)
            .toList();
    return new Examples(keyword.right, hardest, keyword.occurrences);
  }

  Stream<Calibration.Trial> trials() {
    return Stream.concat(trials(right, true), trials(wrong, false));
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
