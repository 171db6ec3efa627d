package org.earmark.search.candidates;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/** A match of the fast pass, in the utterance of a document. */
public record SpanMatch(IndexedUtterance source, Pronunciation keyword, FastPass.Match match) {
  public Candidate candidate() {
    return Candidate.around(source.utterance().speech(), keyword, match.span());
  }

  /** Returns the span in frames from the start of the recording. */
  public FrameSpan span() {
    return match.span().shift(source.utterance().startFrame());
  }

  /** The first spans, and those of the second that are somewhere else. */
  public static List<SpanMatch> union(List<SpanMatch> first, List<SpanMatch> second) {
    Map<Integer, List<SpanMatch>> byDoc =
        second.isEmpty()
            ? Map.of()
            : first.stream().collect(groupingBy(span -> span.source().doc()));
    return Stream.concat(
            first.stream(),
            second.stream()
                .filter(
                    next ->
                        byDoc.getOrDefault(next.source().doc(), List.of()).stream()
                            .noneMatch(
                                known ->
                                    2 * known.span().overlap(next.span()) > next.span().length())))
        .toList();
  }
}
