package org.earmark.search;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * A hit as the Lucene query knows it.
 *
 * @param doc the utterance of the first spot
 * @param adjacent whether it is a query's separate words, heard in a row
 */
record Finding(int doc, String recordingId, List<Spot> spots, double confidence, boolean adjacent) {
  /** The default threshold for a decision. */
  static final double LIKELY = 0.5;

  static final Comparator<Finding> BEST_FIRST =
      Comparator.comparing(Finding::leads)
          .thenComparingDouble(Finding::confidence)
          .reversed()
          .thenComparing(Finding::recordingId)
          .thenComparingInt(finding -> finding.span().start())
          .thenComparingInt(Finding::channel);

  /** One term, in its recording's frames. */
  record Spot(
      String term, Pronunciation pronunciation, int channel, FrameSpan span, double confidence) {}

  boolean leads() {
    return adjacent && confidence >= LIKELY;
  }

  int channel() {
    return spots.get(0).channel();
  }

  FrameSpan span() {
    return spots.size() == 1
        ? spots.get(0).span()
        : spots.stream().map(Spot::span).reduce(FrameSpan::union).orElseThrow();
  }

  Finding withConfidence(double probability) {
    return new Finding(doc, recordingId, spots, probability, adjacent);
  }

  /** Both this and another. The two are taken to be right or wrong independently. */
  Finding and(Finding other) {
    List<Spot> both = Stream.concat(spots.stream(), other.spots.stream()).toList();
    return new Finding(doc, recordingId, both, confidence * other.confidence, false);
  }

  boolean overlaps(FrameSpan span) {
    // A word that is said twice running may overlap itself by a frame or two.
    return spots.stream()
        .anyMatch(
            spot -> 4 * spot.span().overlap(span) > Math.min(spot.span().length(), span.length()));
  }

  /**
   * The best first, less those that a better one overlaps. One occurrence can be found by two
   * pronunciations, in two utterances around a cut, and on two channels that share a room.
   */
  static List<Finding> distinct(List<Finding> findings) {
    List<Finding> kept = new ArrayList<>();
    Map<String, List<Finding>> byRecording = new HashMap<>();
    for (Finding finding : findings.stream().sorted(BEST_FIRST).toList()) {
      List<Finding> better =
          byRecording.computeIfAbsent(finding.recordingId, id -> new ArrayList<>());
      if (better.stream().noneMatch(other -> other.overlaps(finding.spots.get(0).span()))) {
        better.add(finding);
        kept.add(finding);
      }
    }
    return kept;
  }

  /**
   * The same, but where guessed pronunciations of a term agree on a place, their odds add up. Each
   * has only part of the chance of being the one that was said.
   */
  static List<Finding> pooled(List<Finding> findings) {
    Map<Integer, List<Finding>> byDoc =
        findings.stream().filter(Finding::isGuessed).collect(groupingBy(Finding::doc));
    return distinct(findings).stream()
        .map(
            best ->
                best.isGuessed() ? best.pooledWith(byDoc.getOrDefault(best.doc, List.of())) : best)
        .sorted(BEST_FIRST)
        .toList();
  }

  private Finding pooledWith(List<Finding> others) {
    Map<List<Pronunciation>, Double> odds = new LinkedHashMap<>();
    for (Finding other : others) {
      if (overlaps(other.spots.get(0).span())) {
        double p = Math.min(other.confidence, 1 - 1e-12);
        odds.merge(other.spots.stream().map(Spot::pronunciation).toList(), p / (1 - p), Math::max);
      }
    }
    double sum = odds.values().stream().mapToDouble(Double::doubleValue).sum();
    return withConfidence(sum / (1 + sum));
  }

  private boolean isGuessed() {
    return spots.stream().anyMatch(spot -> spot.pronunciation().guessed());
  }
}
