package org.earmark.search.execution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The hits of a clause at one depth, and the signs of whether a deeper search would find more.
 *
 * @param hits best first
 * @param margins one for each list of spans that was cut off
 */
record Found(List<ScoredHit> hits, List<Margin> margins) {
  static final Found NOTHING = new Found(List.of(), List.of());

  /** Says that hits of any confidence may be left, whatever the other margins show. */
  static final Found UNFINISHED = new Found(List.of(), List.of(new Margin(List.of(1.0), 1)));

  /** A deeper search is worth it while at least this share of a margin is expected to be right. */
  private static final double MIN_YIELD = 0.02;

  /** The confidences of the worst {@code size} spans that were kept. One without a hit has none. */
  record Margin(List<Double> confidences, int size) {
    double meanConfidence(DoubleUnaryOperator correction) {
      return confidences.stream().mapToDouble(correction::applyAsDouble).sum() / size;
    }
  }

  /**
   * Whether the right hits had run out, by the spotter's confidences or after a correction of them.
   * Either is enough, since a term that is complete by the first is not searched again.
   */
  boolean isComplete(DoubleUnaryOperator correction) {
    return margins.stream()
        .allMatch(
            margin ->
                Math.min(
                        margin.meanConfidence(DoubleUnaryOperator.identity()),
                        margin.meanConfidence(correction))
                    < MIN_YIELD);
  }

  boolean isComplete() {
    return isComplete(DoubleUnaryOperator.identity());
  }

  /** The highest confidence in any margin, which hits that were not reached may well have too. */
  double bestMarginal() {
    return margins.stream()
        .flatMap(margin -> margin.confidences().stream())
        .max(Double::compare)
        .orElse(-1.0);
  }

  /** How crowded the most crowded margin is with right hits, from 0 to 1 or a little more. */
  double crowding() {
    return margins.stream()
        .mapToDouble(margin -> margin.meanConfidence(DoubleUnaryOperator.identity()))
        .max()
        .orElse(0);
  }

  Found withHits(List<ScoredHit> others) {
    return new Found(others, margins);
  }

  /** The hits of both, unsorted. */
  Found plus(Found other) {
    return new Found(
        Stream.concat(hits.stream(), other.hits.stream()).toList(),
        Stream.concat(margins.stream(), other.margins.stream()).toList());
  }
}
