package org.earmark.search.execution;

import java.io.IOException;
import java.util.List;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.RankedSpan;

/** The candidate stage and the scan, for one pronunciation pattern of a term. */
interface PatternSearch {
  /** The spans to rerank, and whether their candidates were only a sample. */
  record Spans(List<RankedSpan> ranked, boolean fromSample) {}

  /**
   * Returns the spans to rerank, which are the best of the sound's candidates and of each further
   * source's.
   */
  Spans run(
      List<CandidateGenerator> further, PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException;
}
