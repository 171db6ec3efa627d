package org.earmark.search.text;

import java.util.Optional;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * All that is known of a hit in speech that is not English.
 *
 * @param span in the recording's frames
 * @param run the text at the hit. Empty where there is none, or where it speaks for a better hit
 */
public record HitEvidence(
    Kind kind,
    String recordingId,
    FrameSpan span,
    TextQuery query,
    Optional<TokenRun> run,
    Optional<Sound> sound) {
  /** What a hit is judged by. Each kind has its own weights, whose keys must never change. */
  public enum Kind {
    TEXT("text"),
    /** No text can be compared with the query there. */
    SOUND("sound"),
    BOTH("both"),
    /** The text, and the sound of an English pronunciation, for want of one in the language. */
    BOTH_AS_ENGLISH("both_as_english");

    final String key;

    Kind(String key) {
      this.key = key;
    }
  }

  /**
   * What the spotter found.
   *
   * @param confidence the spotter's, which was fitted to English
   * @param rival its confidence in the other words that are written there, if it was asked. They do
   *     what the word loop does in English
   */
  public record Sound(Pronunciation keyword, double confidence, Optional<Double> rival) {}

  /** The same hit, as if there were no text. */
  public HitEvidence withoutText() {
    return new HitEvidence(Kind.SOUND, recordingId, span, query, Optional.empty(), sound);
  }
}
