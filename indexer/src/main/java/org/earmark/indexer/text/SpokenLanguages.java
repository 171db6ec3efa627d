package org.earmark.indexer.text;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earmark.indexer.format.LanguageSource;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.language.analysis.Languages;
import org.earmark.language.analysis.WrittenLanguage;
import org.earmark.spotter.FrameSpan;

/** Tells which language a user's text is in, at each place of a recording. */
public final class SpokenLanguages {
  /** Whisper's code, and how it is known. */
  public record Language(String code, LanguageSource source) {}

  private static final Language ASSUMED = new Language(Languages.ENGLISH, LanguageSource.ASSUMED);

  private final List<StoredUtterance> recognised;
  private final Language otherwise;
  private final boolean translated;

  /**
   * The second pass knows best, then the catalogue, and then the text itself.
   *
   * @param listed the codes in the recording's catalogue entry
   */
  SpokenLanguages(List<StoredUtterance> utterances, List<String> listed, String text) {
    recognised =
        utterances.stream()
            .filter(
                stored ->
                    stored.recognised().isWhole()
                        && stored.recognised().languageSource() != LanguageSource.ASSUMED)
            .filter(stored -> listed.isEmpty() || listed.contains(stored.recognised().language()))
            .toList();
    Optional<String> written = WrittenLanguage.of(text);
    if (listed.isEmpty()) {
      otherwise =
          written
              .filter(code -> !code.equals(Languages.ENGLISH))
              .map(code -> new Language(code, LanguageSource.DETECTED))
              .orElse(ASSUMED);
    } else {
      otherwise =
          new Language(
              written.filter(listed::contains).orElse(listed.get(0)), LanguageSource.CATALOGUE);
    }
    boolean spokenInEnglish =
        recognised.isEmpty()
            ? listed.isEmpty() || listed.contains(Languages.ENGLISH)
            : recognised.stream()
                .anyMatch(stored -> stored.recognised().language().equals(Languages.ENGLISH));
    translated = written.equals(Optional.of(Languages.ENGLISH)) && !spokenInEnglish;
  }

  /** That of most of a span. English subtitles stay English, whatever is spoken. */
  Language at(FrameSpan span) {
    if (translated) {
      return ASSUMED;
    }
    Map<Language, Integer> frames = new LinkedHashMap<>();
    for (StoredUtterance stored : recognised) {
      int overlap = stored.utterance().span().overlap(span);
      if (overlap > 0) {
        UtteranceText text = stored.recognised();
        frames.merge(new Language(text.language(), text.languageSource()), overlap, Integer::sum);
      }
    }
    return frames.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(otherwise);
  }

  /** The language of the text that is nearest to a span on a channel, or else English. */
  public static String near(List<StoredUtterance> utterances, int channel, FrameSpan span) {
    return utterances.stream()
        .filter(stored -> stored.utterance().channel() == channel && stored.text().isPresent())
        .min(
            Comparator.comparingInt(
                stored ->
                    Math.max(
                        stored.utterance().startFrame() - span.middle(),
                        span.middle() - stored.utterance().span().end())))
        .map(stored -> stored.text().language())
        .orElse(Languages.ENGLISH);
  }
}
