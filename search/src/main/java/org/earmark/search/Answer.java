package org.earmark.search;

import java.util.List;
import org.earmark.spotter.Pronunciation;

/**
 * The result of a search: the ranked hits, and the pronunciations that were searched for.
 *
 * @param query the query as it was typed
 * @param hits the hits, best first
 * @param more whether there are further hits beyond the limit
 * @param cutShort whether the search timed out, so that the results are partial
 * @param warnings messages for the end user
 */
public record Answer(
    String query,
    List<Way> pronunciations,
    List<Hit> hits,
    boolean more,
    boolean cutShort,
    List<String> warnings) {
  /**
   * The source of a pronunciation; {@code SPELLING} means letter-to-sound (G2P). A phrase has the
   * last of these constants that any of its words has.
   */
  public enum Source {
    DICTIONARY,
    SPELLING,
    LEXICON,
    GIVEN
  }

  /** One pronunciation variant of one of the query's terms. */
  public record Way(String term, Pronunciation pronunciation, Source source) {}
}
