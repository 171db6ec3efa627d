package org.earmark.indexer.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.PronunciationSource;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.text.TranscriptWord;

/** Gives a transcript's words their pronunciations, each spelling once. Not thread-safe. */
public final class WordPronouncer {
  private final Map<String, List<PronunciationVariant>> known = new HashMap<>();

  /** The word as an index stores it. */
  public TranscriptWord word(String text, FrameSpan span, double probability) {
    List<PronunciationVariant> variants = variants(text);
    return new TranscriptWord(
        text,
        TextFolding.letters(text),
        variants.isEmpty() ? List.of() : variants.get(0).pronunciation().phonemes(),
        !variants.isEmpty() && variants.get(0).source() == PronunciationSource.DICTIONARY,
        span,
        probability);
  }

  /** The likeliest first. Empty for punctuation, and for a word in another script. */
  List<List<Phoneme>> pronunciations(String text) {
    return variants(text).stream().map(variant -> variant.pronunciation().phonemes()).toList();
  }

  private List<PronunciationVariant> variants(String text) {
    return known.computeIfAbsent(text, WordPronouncer::pronounce);
  }

  private static List<PronunciationVariant> pronounce(String text) {
    try {
      return Pronouncer.pronounce(text, UserLexicon.EMPTY);
    } catch (PronunciationException e) {
      return List.of();
    }
  }
}
