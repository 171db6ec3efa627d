package org.earmark.evaluation;

import java.util.Comparator;
import java.util.List;

/**
 * A stretch of a recording that NIST's experiment control file (ECF) lists for scoring.
 *
 * @param sourceType such as {@code bnews}, or {@code splitcts} for one side of a telephone call
 */
record Excerpt(Span span, String sourceType) {
  /**
   * The length of the test speech, as F4DE's {@code KWSecf::calcTotalDur} has it. Each excerpt
   * counts up to the start of the next in its recording, on any channel, and one side of a call
   * counts half.
   */
  static double totalSeconds(List<Excerpt> excerpts) {
    List<Excerpt> sorted =
        excerpts.stream()
            .sorted(
                Comparator.comparing(
                    Excerpt::span,
                    Comparator.comparing(Span::recording)
                        .thenComparingDouble(Span::start)
                        .thenComparingDouble(Span::end)))
            .toList();
    double total = 0;
    for (int i = 0; i < sorted.size(); i++) {
      Span span = sorted.get(i).span();
      double end = span.end();
      if (i + 1 < sorted.size() && sorted.get(i + 1).span().recording().equals(span.recording())) {
        end = Math.min(end, sorted.get(i + 1).span().start());
      }
      total += (end - span.start()) * (sorted.get(i).sourceType().equals("splitcts") ? 0.5 : 1);
    }
    return total;
  }
}
