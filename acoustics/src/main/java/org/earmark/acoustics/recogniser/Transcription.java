package org.earmark.acoustics.recogniser;

import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.language.analysis.Languages;

/**
 * What the second pass makes of one utterance.
 *
 * @param utterance the given one with the phoneme head's confidences, word-loop scores and
 *     junctions, or unchanged if the recogniser has no head
 * @param words those whose middle lies in the utterance, in order, so a word in the overlap of two
 *     utterances is in both
 * @param doubtful whether the text and the phonemes disagree in part of it
 * @param language Whisper's code for that of most of it
 */
public record Transcription(
    Utterance utterance, List<TimedWord> words, boolean doubtful, String language) {
  /** Of English speech. */
  public Transcription(Utterance utterance, List<TimedWord> words, boolean doubtful) {
    this(utterance, words, doubtful, Languages.ENGLISH);
  }
}
