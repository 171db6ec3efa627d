package org.earmark.indexer.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.PronunciationSource;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.language.analysis.Languages;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.text.TranscriptWord;

/** Gives a transcript's words their pronunciations, each spelling once. Not thread-safe. */
public final class WordPronouncer {
  private record Spelling(String text, String language) {}

  private final Map<Spelling, List<PronunciationVariant>> known = new HashMap<>();

  /** An English word as an index stores it. */
  public TranscriptWord word(String text, FrameSpan span, double probability) {
    return word(text, Languages.ENGLISH, span, probability);
  }

  /** The word as an index stores it. It has no phonemes in a language that cannot be pronounced. */
  public TranscriptWord word(String text, String language, FrameSpan span, double probability) {
    List<PronunciationVariant> variants = variants(text, language);
    return new TranscriptWord(
        text,
        TextFolding.letters(text),
        variants.isEmpty() ? List.of() : variants.get(0).pronunciation().phonemes(),
        !variants.isEmpty() && variants.get(0).source() == PronunciationSource.DICTIONARY,
        span,
        probability);
  }

  /** The likeliest first. Empty for punctuation, and for a word in another script. */
  List<List<Phoneme>> pronunciations(String text, String language) {
    return variants(text, language).stream()
        .map(variant -> variant.pronunciation().phonemes())
        .toList();
  }

  private List<PronunciationVariant> variants(String text, String language) {
    return Pronouncer.canPronounce(language)
        ? known.computeIfAbsent(new Spelling(text, language), WordPronouncer::pronounce)
        : List.of();
  }

  private static List<PronunciationVariant> pronounce(Spelling spelling) {
    try {
      return Pronouncer.pronounce(spelling.text(), "", UserLexicon.EMPTY, spelling.language());
    } catch (PronunciationException e) {
      return List.of();
    }
  }
}
