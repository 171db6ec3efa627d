package org.earmark.search.candidates;

import java.util.List;
import org.earmark.spotter.FrameSpan;

/** The windows that a {@link CandidateGenerator} chose. Thread-safe. */
public interface Candidates {
  /** One utterance's windows, sorted and disjoint. The last may extend past the utterance's end. */
  record Windows(int doc, List<FrameSpan> windows) {}

  /** Returns the candidates in a range of documents, sorted by document. */
  Iterable<Windows> in(DocRanges.Range range);

  /** About how many utterances there are. */
  int utteranceCount();

  /** Whether a cap left out utterances that would otherwise be candidates. */
  boolean truncated();

  /** Whether others that are just as good were left out, so that a deeper search must follow. */
  default boolean isSample() {
    return false;
  }
}
