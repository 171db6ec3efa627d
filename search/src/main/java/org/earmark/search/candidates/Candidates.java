package org.earmark.search.candidates;

import java.util.List;
import org.earmark.spotter.FrameSpan;

/** The windows that a {@link CandidateGenerator} chose. Thread-safe. */
public interface Candidates {
  /** One utterance's windows, in order and apart. The last may reach past its end. */
  record Windows(int doc, List<FrameSpan> windows) {}

  /** Those in a range of documents, in the order of their documents. */
  Iterable<Windows> in(DocRanges.Range range);

  /** About how many utterances there are. */
  int utteranceCount();

  /** Whether a cap left out utterances that would otherwise be candidates. */
  boolean truncated();
}
