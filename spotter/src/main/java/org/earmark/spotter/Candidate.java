package org.earmark.spotter;

import java.util.Arrays;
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

  /** The same candidate without the rest of its utterance, for keeping many in memory. */
  Candidate cropped() {
    FrameSpan wide = window().widen(FeatureFunctions.DISTANCES);
    var kept = new FrameSpan(wide.start() & ~1, Math.min(wide.end(), speech.frames()));
    byte[] features =
        Arrays.copyOfRange(
            speech.features(), kept.start() * Speech.FEATURES, kept.end() * Speech.FEATURES);
    var moved =
        new FastPass.Match(match.utterance(), match.span().shift(-kept.start()), match.cost());
    return new Candidate(
        new Speech(features, speech.confidences().slice(kept), speech.doubt()), keyword, moved);
  }

  private FrameSpan window() {
    return new FrameSpan(
        Math.max(0, match.span().start() - MARGIN_FRAMES),
        Math.min(speech.frames(), match.span().end() + MARGIN_FRAMES));
  }
}
