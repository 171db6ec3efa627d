package org.earmark.search.candidates;

import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * A span that a scan kept, with its utterance.
 *
 * @param marginal as in {@link RankedSpan}
 */
public record SpanMatch(
    IndexedUtterance source, Pronunciation keyword, ScoredSpan match, boolean marginal) {
  public Candidate candidate() {
    return Candidate.around(source.utterance().speech(), keyword, match.span());
  }

  /** Returns the span in frames from the start of the recording. */
  public FrameSpan span() {
    return match.span().shift(source.utterance().startFrame());
  }
}
