package org.earmark.search;

import java.util.List;
import org.earmark.spotter.Pronunciation;

/**
 * What a search found, and what it listened for.
 *
 * @param query as it was given
 * @param hits the best first
 * @param more whether the limit cut further hits off
 * @param cutShort whether the time budget ended the search before it had looked everywhere
 * @param warnings for the person who asked
 */
public record Answer(
    String query,
    List<Way> pronunciations,
    List<Hit> hits,
    boolean more,
    boolean cutShort,
    List<String> warnings) {
  /** Where a pronunciation came from. That of a phrase is the last of these that any word has. */
  public enum Source {
    DICTIONARY,
    SPELLING,
    LEXICON,
    GIVEN
  }

  /** One way to say one of the query's terms. */
  public record Way(String term, Pronunciation pronunciation, Source source) {}
}
