package org.earmark.search.execution;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.earmark.search.Answer;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * A hit during query execution, with a Lucene document id and times in frames.
 *
 * @param doc the utterance document of the first term
 * @param adjacent whether it matched a query's separate words as a phrase
 */
public record ScoredHit(
    int doc, String recordingId, List<TermHit> terms, double confidence, boolean adjacent) {

  static final Comparator<ScoredHit> BEST_FIRST =
      Comparator.comparing(ScoredHit::leads)
          .thenComparingDouble(ScoredHit::confidence)
          .reversed()
          .thenComparing(ScoredHit::recordingId)
          .thenComparingInt(hit -> hit.span().start())
          .thenComparingInt(ScoredHit::channel);

  /** One term's match, in frames from the start of the recording. */
  public record TermHit(
      String term, Pronunciation pronunciation, int channel, FrameSpan span, double confidence) {}

  /** Whether this is a likely phrase match. Such hits rank before all others. */
  public boolean leads() {
    return adjacent && confidence >= Answer.Counts.LIKELY;
  }

  public int channel() {
    return terms.get(0).channel();
  }

  public FrameSpan span() {
    return terms.size() == 1
        ? terms.get(0).span()
        : terms.stream().map(TermHit::span).reduce(FrameSpan::union).orElseThrow();
  }

  /** This hit, which no longer leads if a correction of its confidence makes it unlikely. */
  ScoredHit leadingOnlyIf(DoubleUnaryOperator correction) {
    return leads() && correction.applyAsDouble(confidence) < Answer.Counts.LIKELY
        ? new ScoredHit(doc, recordingId, terms, confidence, false)
        : this;
  }

  public ScoredHit withConfidence(double probability) {
    return new ScoredHit(doc, recordingId, terms, probability, adjacent);
  }

  /** Returns the conjunction of two hits. They are assumed independent, so confidences multiply. */
  ScoredHit and(ScoredHit other) {
    List<TermHit> both = Stream.concat(terms.stream(), other.terms.stream()).toList();
    return new ScoredHit(doc, recordingId, both, confidence * other.confidence, false);
  }

  boolean overlaps(FrameSpan span) {
    // A word that is said twice running may overlap itself by a frame or two.
    return terms.stream()
        .anyMatch(
            term -> 4 * term.span().overlap(span) > Math.min(term.span().length(), span.length()));
  }

  /**
   * Sorts hits best first, and drops each that overlaps a better one (non-maximum suppression). One
   * occurrence can be found by two pronunciations, in two utterances around a cut, or on two
   * channels recorded in one room.
   */
  static List<ScoredHit> distinct(List<ScoredHit> hits) {
    return distinctFrom(List.of(), hits);
  }

  /** Like {@link #distinct}, but also drops the hits that overlap one that is already known. */
  static List<ScoredHit> distinctFrom(List<ScoredHit> known, List<ScoredHit> hits) {
    var better = new SpanIndex<ScoredHit>();
    known.forEach(hit -> hit.addTo(better));
    List<ScoredHit> kept = new ArrayList<>();
    for (ScoredHit hit : hits.stream().sorted(BEST_FIRST).toList()) {
      FrameSpan first = hit.terms.get(0).span();
      if (better.overlapping(hit.recordingId, first).stream()
          .noneMatch(other -> other.overlaps(first))) {
        hit.addTo(better);
        kept.add(hit);
      }
    }
    return kept;
  }

  /** Adds this hit at the span of each of its terms. */
  void addTo(SpanIndex<ScoredHit> index) {
    terms.forEach(term -> index.add(recordingId, term.span(), this));
  }

  /**
   * Like {@link #distinct}, but sums the odds of overlapping hits of different guessed
   * pronunciations, because each has only part of the probability of being the one that was spoken.
   */
  public static List<ScoredHit> pooled(List<ScoredHit> hits) {
    Map<Integer, List<ScoredHit>> byDoc =
        hits.stream().filter(ScoredHit::isGuessed).collect(groupingBy(ScoredHit::doc));
    return distinct(hits).stream()
        .map(
            best ->
                best.isGuessed() ? best.pooledWith(byDoc.getOrDefault(best.doc, List.of())) : best)
        .sorted(BEST_FIRST)
        .toList();
  }

  private ScoredHit pooledWith(List<ScoredHit> others) {
    Map<List<Pronunciation>, Double> odds = new LinkedHashMap<>();
    for (ScoredHit other : others) {
      if (overlaps(other.terms.get(0).span())) {
        double p = Math.min(other.confidence, 1 - 1e-12);
        odds.merge(
            other.terms.stream().map(TermHit::pronunciation).toList(), p / (1 - p), Math::max);
      }
    }
    double sum = odds.values().stream().mapToDouble(Double::doubleValue).sum();
    return withConfidence(sum / (1 + sum));
  }

  private boolean isGuessed() {
    return terms.stream().anyMatch(term -> term.pronunciation().guessed());
  }
}
