package org.earmark.search;

import java.util.List;
import java.util.Map;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.Pronunciation;

/**
 * The result of a search: the ranked hits, and the pronunciations that were searched for.
 *
 * @param query the query as it was typed
 * @param hits the hits, best first
 * @param more whether there are further hits beyond the limit
 * @param cutShort whether the search timed out, so that the results are partial
 * @param warnings messages for the end user
 * @param counts how many likely hits there are on all pages together
 */
public record Answer(
    String query,
    List<Way> pronunciations,
    List<Hit> hits,
    boolean more,
    boolean cutShort,
    List<String> warnings,
    Counts counts) {
  /** An answer whose only known hits are those on this page. */
  public Answer(
      String query,
      List<Way> pronunciations,
      List<Hit> hits,
      boolean more,
      boolean cutShort,
      List<String> warnings) {
    this(
        query,
        pronunciations,
        hits,
        more,
        cutShort,
        warnings,
        new Counts(
            (int) hits.stream().filter(hit -> hit.confidence() >= Counts.LIKELY).count(),
            !more && !cutShort,
            Map.of()));
  }

  /** This answer with another page of hits. */
  Answer withHits(List<Hit> page, boolean hasMore) {
    return new Answer(query, pronunciations, page, hasMore, cutShort, warnings, counts);
  }

  /**
   * The number of likely hits.
   *
   * @param complete if false, the search stopped before it ran out of likely hits, so every count
   *     is a lower bound
   * @param facets for each field that {@link SearchOptions#withFacets} named, its values with the
   *     most hits first
   */
  public record Counts(int likely, boolean complete, Map<String, List<Facet>> facets) {
    /** The confidence from which a hit is likelier right than wrong. */
    public static final double LIKELY = 0.5;
  }

  /**
   * The likely hits in the recordings that have one value in a field.
   *
   * @param filter query text that narrows a search to those recordings
   */
  public record Facet(String value, int count, String filter) {}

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

  /**
   * One pronunciation variant of one of the query's terms.
   *
   * @param language Whisper's code for the language in which it is said so
   */
  public record Way(String term, Pronunciation pronunciation, Source source, String language) {
    /** An English one. */
    public Way(String term, Pronunciation pronunciation, Source source) {
      this(term, pronunciation, source, Languages.ENGLISH);
    }
  }
}
