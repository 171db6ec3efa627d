package org.earmark.search.candidates;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;

/** The first stage of a search: chooses the windows of speech that the fast pass will scan. */
public interface CandidateGenerator {
  /** The windows that may hold the pattern, in the utterances that pass the filter. */
  Candidates generate(PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException;

  /** Chooses every utterance, whole. */
  static CandidateGenerator exhaustive(IndexReader index) {
    return (pattern, filter, depth) -> new AllUtterances(index, filter);
  }
}
