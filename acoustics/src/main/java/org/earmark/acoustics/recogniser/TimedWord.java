package org.earmark.acoustics.recogniser;

import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;

/**
 * A word of a transcript.
 *
 * @param text as Whisper wrote it, with its case and punctuation
 * @param span in the recording's frames, and never empty
 * @param probability the mean of its tokens' probabilities
 * @param language Whisper's code for the one that it was decoded in
 */
public record TimedWord(String text, FrameSpan span, double probability, String language) {
  /** An English word. */
  public TimedWord(String text, FrameSpan span, double probability) {
    this(text, span, probability, Languages.ENGLISH);
  }

  TimedWord in(String code) {
    return new TimedWord(text, span, probability, code);
  }
}
