package org.earmark.search.execution;

import java.io.IOException;
import java.util.List;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.RankedSpan;

/** The candidate stage and the fast pass, for one pronunciation pattern of a term. */
interface PatternSearch {
  /**
   * Returns the spans to rerank, which are the best of the sound's candidates and of each further
   * source's.
   */
  List<RankedSpan> run(
      List<CandidateGenerator> further, PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException;
}
