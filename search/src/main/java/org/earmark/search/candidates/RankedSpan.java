package org.earmark.search.candidates;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the best spans of a scan.
 *
 * @param marginal whether it is in the worst quarter of as many spans as could be kept. Right hits
 *     there mean that more lie beyond
 */
public record RankedSpan(ScoredSpan match, boolean marginal) {
  /** How many of a full list of spans are marginal. */
  public static int marginOf(int maxSpans) {
    return (maxSpans + 3) / 4;
  }

  /** Takes spans that are sorted best first. */
  static List<RankedSpan> ranked(List<ScoredSpan> best, int maxSpans) {
    int firstMarginal = maxSpans - marginOf(maxSpans);
    return IntStream.range(0, best.size())
        .mapToObj(rank -> new RankedSpan(best.get(rank), rank >= firstMarginal))
        .toList();
  }

  int doc() {
    return match.doc();
  }

  /** The first spans, and those of the second that are somewhere else. */
  public static List<RankedSpan> union(List<RankedSpan> first, List<RankedSpan> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    Map<Integer, List<RankedSpan>> byDoc = first.stream().collect(groupingBy(RankedSpan::doc));
    return Stream.concat(
            first.stream(),
            second.stream()
                .filter(
                    next ->
                        byDoc.getOrDefault(next.doc(), List.of()).stream()
                            .noneMatch(known -> known.covers(next))))
        .toList();
  }

  private boolean covers(RankedSpan other) {
    return 2 * match.span().overlap(other.match.span()) > other.match.span().length();
  }
}
