package org.earmark.search.execution;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Spotter;

/** The third stage of a search: gives each span of the fast pass its exact times and confidence. */
interface Reranker {
  /** A span, and what the reranker found there. */
  record Result(SpanMatch match, Spotter.Detection detection) {}

  /** The phonemes whose confidences must be loaded with the spans of a pattern. */
  Set<Phoneme> columns(PronunciationPattern pattern);

  /** Leaves out the spans where the keyword cannot be. The order is kept. */
  List<Result> rerank(List<SpanMatch> matches) throws IOException;
}
