package org.earmark.search.candidates;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;

/**
 * Finds candidates in the postings of phoneme trigrams. Where trigrams would not help, it chooses
 * every utterance.
 */
public record TrigramRetriever(IndexSearcher searcher) implements CandidateGenerator {
  /** Scanning this many utterances costs less than the hits that the trigrams might miss. */
  private static final int MAX_UTTERANCES_TO_SCAN = 500;

  @Override
  public Candidates generate(PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException {
    return filter.size() <= MAX_UTTERANCES_TO_SCAN
            || !TrigramCandidates.canFind(pattern.pronunciations.get(0))
        ? new AllUtterances(searcher.getIndexReader(), filter)
        : new TrigramCandidates(searcher, pattern, filter, depth);
  }
}
