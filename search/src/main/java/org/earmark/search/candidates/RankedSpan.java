package org.earmark.search.candidates;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.spotter.FastPass;

/**
 * One of the fast pass's best spans. Its match's utterance number is a Lucene document id.
 *
 * @param marginal whether it is in the worst quarter of as many spans as could be kept. Right hits
 *     there mean that more lie beyond
 */
public record RankedSpan(FastPass.Match match, boolean marginal) {
  /** How many of a full list of spans are marginal. */
  public static int marginOf(int maxSpans) {
    return (maxSpans + 3) / 4;
  }

  int doc() {
    return match.utterance();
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
