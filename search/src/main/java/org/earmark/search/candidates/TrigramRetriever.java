package org.earmark.search.candidates;

import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.spotter.Pronunciation;

/**
 * Finds candidates in the postings of the word loop's words, or else of phoneme trigrams. Where
 * trigrams would not help, it chooses every utterance.
 */
public record TrigramRetriever(IndexSearcher searcher) implements CandidateGenerator {
  /** Scanning this many utterances costs less than the hits that the trigrams might miss. */
  private static final int MAX_UTTERANCES_TO_SCAN = 500;

  /** From about 100 hours on, a scan is so slow that even a single trigram is used. */
  private static final int MAX_UTTERANCES_TO_SCAN_FOR_ONE_TRIGRAM = 40_000;

  @Override
  public Candidates generate(PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException {
    IndexReader index = searcher.getIndexReader();
    Optional<Candidates> heard = LoopWordCandidates.find(index, pattern, filter, depth);
    if (heard.isPresent()) {
      return heard.get();
    }
    int utterances = Math.min(filter.size(), index.numDocs());
    Pronunciation keyword = pattern.pronunciations.get(0);
    boolean trigramsHelp =
        TrigramCandidates.canFind(keyword)
            ? filter.size() > MAX_UTTERANCES_TO_SCAN
            : pattern.pronunciations.stream().allMatch(other -> QueryTrigram.countIn(other) > 0)
                && utterances > MAX_UTTERANCES_TO_SCAN_FOR_ONE_TRIGRAM;
    return trigramsHelp
        ? new TrigramCandidates(searcher, pattern, filter, depth)
        : new AllUtterances(index, filter);
  }
}
