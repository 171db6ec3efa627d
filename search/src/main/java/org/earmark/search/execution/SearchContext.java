package org.earmark.search.execution;

import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.SpanScanner;
import org.earmark.search.candidates.TrigramRetriever;

/** One run of a query on one reader: its settings, its deadline, and its stages. */
record SearchContext(
    IndexSearcher searcher,
    SearchSettings settings,
    Deadline deadline,
    CandidateGenerator generator,
    SpanScanner scanner,
    Reranker reranker) {
  /** Chooses the stages, and starts the time budget. */
  static SearchContext start(IndexSearcher searcher, SearchSettings settings) {
    IndexReader index = searcher.getIndexReader();
    var deadline = new Deadline(settings.timeBudget());
    return new SearchContext(
        searcher,
        settings,
        deadline,
        settings.exhaustive()
            ? CandidateGenerator.exhaustive(index)
            : new TrigramRetriever(searcher),
        new SpanScanner(searcher, deadline),
        new SpotterReranker(searcher, settings.spotter(), deadline));
  }
}
