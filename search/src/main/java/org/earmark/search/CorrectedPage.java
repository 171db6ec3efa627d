package org.earmark.search;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * One page of a ranking, with its confidences corrected for how often the query is said.
 *
 * @param more whether a hit beyond the page is confident enough too
 * @param any whether a hit on any page is
 */
record CorrectedPage<T>(List<T> hits, boolean more, boolean any) {
  /** Takes the hits in their final order. */
  static <T> CorrectedPage<T> of(
      List<T> ranking,
      DoubleUnaryOperator correction,
      SearchOptions options,
      ToDoubleFunction<T> confidence,
      BiFunction<T, Double, T> withConfidence) {
    List<T> all =
        ranking.stream()
            .map(
                hit ->
                    withConfidence.apply(
                        hit, correction.applyAsDouble(confidence.applyAsDouble(hit))))
            .toList();
    Predicate<T> wanted = hit -> confidence.applyAsDouble(hit) >= options.minConfidence();
    return new CorrectedPage<>(
        all.stream().skip(options.offset()).limit(options.limit()).filter(wanted).toList(),
        all.stream().skip((long) options.offset() + options.limit()).anyMatch(wanted),
        all.stream().anyMatch(wanted));
  }
}
