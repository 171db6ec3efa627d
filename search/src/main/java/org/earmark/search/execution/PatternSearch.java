package org.earmark.search.execution;

import java.io.IOException;
import java.util.List;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.PronunciationPattern;

/** Candidates, fast pass and reranking, for one pattern of one term. */
interface PatternSearch {
  /** Reranks about {@code maxSpans} spans, in the utterances that pass the filter. */
  List<Reranker.Result> run(
      List<String> words, PronunciationPattern pattern, DocFilter filter, int maxSpans)
      throws IOException;
}
