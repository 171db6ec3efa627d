package org.earmark.spotter;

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

  /** Creates a candidate around a span that the fast pass found, anchored at its middle. */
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

  Candidate in(Speech other) {
    return new Candidate(other, keyword, window, anchor);
  }
}
