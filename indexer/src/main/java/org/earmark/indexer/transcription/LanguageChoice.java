package org.earmark.indexer.transcription;

import java.util.List;
import org.earmark.acoustics.recogniser.LanguagePrior;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Transcribed;
import org.earmark.indexer.format.LanguageSource;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.indexer.text.CatalogueLanguage;

/**
 * Chooses between a recording's {@code language} column, the command line and detection, in that
 * order, and tells which transcripts no longer follow that choice.
 *
 * @param code for recordings without the column. Empty to detect the language
 * @param replaces whether the code was asked for just now, and so holds for earlier transcripts too
 */
record LanguageChoice(String code, boolean replaces) {
  /** The languages that a recording may be transcribed in. Empty for any. */
  List<String> allowed(Recording recording) {
    List<String> listed = CatalogueLanguage.of(recording);
    return listed.isEmpty() && !code.isEmpty() ? List.of(code) : listed;
  }

  LanguageSource source(Recording recording) {
    if (!CatalogueLanguage.of(recording).isEmpty()) {
      return LanguageSource.CATALOGUE;
    }
    return code.isEmpty() ? LanguageSource.DETECTED : LanguageSource.OPTION;
  }

  /** What the detector should know of a recording that has these utterances. */
  LanguagePrior prior(Recording recording, List<StoredUtterance> stored) {
    List<StoredUtterance> trusted =
        stored.stream()
            .filter(
                next ->
                    next.recognised().languageSource() != LanguageSource.ASSUMED
                        && !isOutdated(recording, next.recognised()))
            .toList();
    return new LanguagePrior(allowed(recording), StoredUtterance.languageSeconds(trusted));
  }

  /** Whether some of its transcript {@link #isOutdated(Recording, UtteranceText) is outdated}. */
  boolean isOutdated(Recording recording) {
    Transcribed state = recording.transcribed();
    return state.languageSeconds().keySet().stream()
        .anyMatch(
            language ->
                state.languageSources().stream()
                    .anyMatch(
                        name -> isOutdated(recording, language, LanguageSource.valueOf(name))));
  }

  /** Whether a text must be made again because the column or the command line has changed. */
  boolean isOutdated(Recording recording, UtteranceText text) {
    return text.isPresent() && isOutdated(recording, text.language(), text.languageSource());
  }

  private boolean isOutdated(Recording recording, String language, LanguageSource source) {
    List<String> listed = CatalogueLanguage.of(recording);
    if (!listed.isEmpty()) {
      return !listed.contains(language)
          || (listed.size() > 1
              && source != LanguageSource.CATALOGUE
              && source != LanguageSource.DETECTED);
    }
    if (source == LanguageSource.CATALOGUE) {
      return !language.equals(code);
    }
    return replaces
        && (code.isEmpty() ? source != LanguageSource.DETECTED : !language.equals(code));
  }
}
