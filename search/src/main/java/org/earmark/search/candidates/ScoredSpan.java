package org.earmark.search.candidates;

import java.util.Comparator;
import org.earmark.spotter.FrameSpan;

/**
 * A span of the utterance in a Lucene document, in the utterance's frames.
 *
 * @param score higher is better. Only scores from one pass compare
 */
public record ScoredSpan(int doc, FrameSpan span, double score) {
  static final Comparator<ScoredSpan> BEST_FIRST =
      Comparator.comparingDouble(ScoredSpan::score)
          .reversed()
          .thenComparingInt(ScoredSpan::doc)
          .thenComparingInt(scored -> scored.span().start());
}
