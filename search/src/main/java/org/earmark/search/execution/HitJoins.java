package org.earmark.search.execution;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Joins the hits of a conjunction's parts. Each hit of the first part takes, from each further
 * part, the best hit that goes with it and does not overlap it.
 */
final class HitJoins {
  private HitJoins() {}

  static List<ScoredHit> inOneUtterance(List<List<ScoredHit>> parts) {
    List<ScoredHit> joined = parts.get(0);
    for (List<ScoredHit> part : parts.subList(1, parts.size())) {
      Map<Integer, List<ScoredHit>> byDoc = part.stream().collect(groupingBy(ScoredHit::doc));
      joined = join(joined, hit -> byDoc.getOrDefault(hit.doc(), List.of()).stream());
    }
    return joined;
  }

  /**
   * Joins hits with at most {@code maxGap} frames from the end of the first to the start of the
   * last.
   */
  static List<ScoredHit> within(int maxGap, List<List<ScoredHit>> parts) {
    List<ScoredHit> joined = parts.get(0);
    for (List<ScoredHit> part : parts.subList(1, parts.size())) {
      var spans = new SpanIndex<ScoredHit>();
      part.forEach(hit -> hit.addTo(spans));
      joined =
          join(
              joined,
              hit ->
                  spans.overlapping(hit.recordingId(), hit.span().widen(maxGap + 1)).stream()
                      .filter(other -> widestGap(hit.and(other)) <= maxGap));
    }
    return joined;
  }

  private static List<ScoredHit> join(
      List<ScoredHit> hits, Function<ScoredHit, Stream<ScoredHit>> partners) {
    List<ScoredHit> pairs = new ArrayList<>();
    for (ScoredHit hit : hits) {
      partners
          .apply(hit)
          .filter(other -> other.terms().stream().noneMatch(term -> hit.overlaps(term.span())))
          .min(ScoredHit.BEST_FIRST)
          .ifPresent(other -> pairs.add(hit.and(other)));
    }
    return pairs;
  }

  private static int widestGap(ScoredHit hit) {
    int firstEnd = hit.terms().stream().mapToInt(term -> term.span().end()).min().orElseThrow();
    return hit.terms().stream().mapToInt(term -> term.span().start()).max().orElseThrow()
        - firstEnd;
  }
}
