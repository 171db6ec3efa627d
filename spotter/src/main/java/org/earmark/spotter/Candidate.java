package org.earmark.spotter;

import java.util.Optional;

/** A match of the fast pass, with what a spotter needs to judge it. */
public record Candidate(Speech speech, Pronunciation keyword, FastPass.Match match) {
  /** The fast pass trims a keyword's outer phonemes, so the full search looks this far past it. */
  private static final int MARGIN_FRAMES = 10;

  Optional<Alignment> align(Durations durations, double[] weights) {
    FeatureFunctions features = new FeatureFunctions(speech, keyword, durations, window());
    return MaxAlignment.search(features, keyword, weights, window(), match.span().middle());
  }

  double[] features(Durations durations, Alignment alignment) {
    return new FeatureFunctions(speech, keyword, durations, window()).of(alignment.phonemes());
  }

  private FrameSpan window() {
    return new FrameSpan(
        Math.max(0, match.span().start() - MARGIN_FRAMES),
        Math.min(speech.frames(), match.span().end() + MARGIN_FRAMES));
  }
}
