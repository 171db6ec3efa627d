package org.earmark.indexer;

import org.apache.lucene.index.Term;
import org.earmark.indexer.format.TrigramExtractor;
import org.earmark.spotter.Phoneme;

/**
 * The terms of phoneme trigrams.
 *
 * @deprecated Trigrams belong to the index format, and a {@code SpokenQuery} searches them.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class Ngrams {
  private Ngrams() {}

  public static Term term(Phoneme before, Phoneme middle, Phoneme after) {
    return TrigramExtractor.term(before, middle, after);
  }
}
