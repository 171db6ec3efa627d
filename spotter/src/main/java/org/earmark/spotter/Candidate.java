package org.earmark.spotter;

import java.util.Optional;

/**
 * A window of speech for a spotter to look for a keyword in.
 *
 * @param anchor a frame that the keyword should cover, which keeps two occurrences in one window
 *     apart; or {@link #ANYWHERE}
 */
public record Candidate(Speech speech, Pronunciation keyword, FrameSpan window, int anchor) {
  public static final int ANYWHERE = -1;

  /** The fast pass trims a keyword's outer phonemes, so the full search looks this far past it. */
  private static final int MARGIN_FRAMES = 10;

  /** Around a span that the fast pass found. */
  public static Candidate around(Speech speech, Pronunciation keyword, FrameSpan span) {
    FrameSpan wide = span.widen(MARGIN_FRAMES);
    return new Candidate(
        speech,
        keyword,
        new FrameSpan(wide.start(), Math.min(wide.end(), speech.frames())),
        span.middle());
  }

  public static Candidate inside(Speech speech, Pronunciation keyword, FrameSpan window) {
    return new Candidate(speech, keyword, window, ANYWHERE);
  }

  Optional<Alignment> align(Habits habits, Weights weights) {
    return align(evidence(habits), weights);
  }

  /** From its own {@link #evidence}. */
  Optional<Alignment> align(Evidence evidence, Weights weights) {
    return MaxAlignment.search(evidence, weights, anchor, Kernel.PREFERRED);
  }

  Evidence evidence(Habits habits) {
    return new Evidence(speech, keyword, habits, window);
  }

  Candidate in(Speech other) {
    return new Candidate(other, keyword, window, anchor);
  }

  /** The same candidate without the rest of its utterance, for keeping many in memory. */
  Candidate cropped() {
    FrameSpan wide = window.widen(Evidence.DISTANCES);
    var kept = new FrameSpan(wide.start() & ~1, Math.min(wide.end(), speech.frames()));
    return new Candidate(
        speech.slice(kept),
        keyword,
        window.shift(-kept.start()),
        anchor == ANYWHERE ? ANYWHERE : anchor - kept.start());
  }
}
