package org.earmark.search.candidates;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;

/**
 * Finds candidates in the postings of phoneme trigrams. Where trigrams would not help, it chooses
 * every utterance.
 */
public record TrigramRetriever(IndexReader index) implements CandidateGenerator {
  /** Scanning this many utterances costs less than the hits that the trigrams might miss. */
  private static final int MAX_UTTERANCES_TO_SCAN = 500;

  @Override
  public Candidates generate(PronunciationPattern pattern, DocFilter filter) throws IOException {
    return filter.size() <= MAX_UTTERANCES_TO_SCAN
            || !TrigramCandidates.canFind(pattern.pronunciations.get(0))
        ? new AllUtterances(index, filter)
        : new TrigramCandidates(index, pattern, filter);
  }
}
