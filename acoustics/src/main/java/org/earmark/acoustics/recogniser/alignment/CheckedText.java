package org.earmark.acoustics.recogniser.alignment;

import java.util.List;
import org.earmark.spotter.FrameSpan;

/**
 * The text of some speech, after it was held against the phonemes.
 *
 * @param words those that were said, in order and without overlaps
 * @param mismatches in order
 */
public record CheckedText(List<Word> words, List<Mismatch> mismatches) {
  /**
   * A timed word.
   *
   * @param confirmed whether the phonemes in its span are those of the word
   */
  public record Word(String text, double probability, FrameSpan span, boolean confirmed) {
    Word at(FrameSpan other) {
      return new Word(text, probability, other, confirmed);
    }
  }

  /**
   * A stretch where the text and the phonemes disagree.
   *
   * @param hasSpeech whether decoding it again could give anything
   */
  public record Mismatch(FrameSpan span, boolean hasSpeech) {}

  public CheckedText shift(int frames) {
    return new CheckedText(
        words.stream().map(word -> word.at(word.span().shift(frames))).toList(),
        mismatches.stream().map(m -> new Mismatch(m.span().shift(frames), m.hasSpeech())).toList());
  }
}
