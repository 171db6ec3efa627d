package org.earmark.indexer;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.spotter.Internal;

/**
 * How far the second pass has come in a recording, and what is known of its languages.
 *
 * @param recogniser the one that did all of it so far. Empty for none, or for several
 * @param share of the recording's speech, from 0 to 1
 * @param languageSeconds by Whisper's code, the length of the transcribed utterances that have
 *     words
 * @param languageSources the names of the ways in which the transcribed utterances got their
 *     language
 * @param foreignSeconds of the speech without the second pass, that which is probably not English
 * @hidden
 */
@Internal
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public record Transcribed(
    String recogniser,
    double share,
    Map<String, Double> languageSeconds,
    Set<String> languageSources,
    double foreignSeconds) {
  public static final Transcribed NOT_YET = new Transcribed("", 0);

  /** With nothing known of the languages. */
  public Transcribed(String recogniser, double share) {
    this(recogniser, share, Map.of(), Set.of(), 0);
  }

  /** The codes of the languages in the transcript, the most spoken first. */
  public List<String> languages() {
    return languageSeconds.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
