package org.earmark.spotter.text;

import java.util.List;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/**
 * A word of a transcript or of captions, with its time.
 *
 * @param text as it was written, with its case and punctuation
 * @param letters its letters and digits, folded as a query's are
 * @param phonemes its likeliest pronunciation, or none if it cannot be pronounced
 * @param listed whether the dictionary has it
 * @param span in the recording's frames
 * @param probability the recogniser's, or {@link #NO_PROBABILITY} for text that a user supplied
 */
public record TranscriptWord(
    String text,
    String letters,
    List<Phoneme> phonemes,
    boolean listed,
    FrameSpan span,
    double probability) {
  public static final double NO_PROBABILITY = -1;

  public boolean hasProbability() {
    return probability >= 0;
  }

  public TranscriptWord withoutProbability() {
    return new TranscriptWord(text, letters, phonemes, listed, span, NO_PROBABILITY);
  }
}
