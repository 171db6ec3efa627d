package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import org.earmark.search.Answer;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.SpeechSize;
import org.earmark.search.syntax.Clause;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * One shard's hits in an order that no page, and no count, changes.
 *
 * <p>Finding every hit of a common word in a large index takes long, so the order is settled in
 * tiers. The first 50 places go to the best hits of a search that is just deep enough to have found
 * as many likely ones. Each later tier is four times as long, and goes to the best of the rest from
 * a deeper search. A word whose hits run out early has one tier, as does every word in a small
 * index.
 *
 * @param hits up to one past the end of the page, with the spotter's confidences
 * @param found every hit that was found, for counting
 * @param evidence from the first tier's search, so that every page has the same correction
 * @param complete whether the search went on until the right hits ran out
 * @param bestMarginal about the highest confidence of the hits that were not reached
 */
public record Ranking(
    List<Tiered> hits,
    List<ScoredHit> found,
    QueryPrior.Evidence evidence,
    boolean complete,
    double bestMarginal,
    boolean cutShort,
    List<String> warnings,
    LanguageReport languages) {
  private static final int FIRST_TIER = 50;

  /** Up to this many utterances, finding all hits is quick enough. */
  private static final int SMALL_UTTERANCES = 10_000;

  /** The fast pass ranks only roughly, so many more spans are reranked than a tier has places. */
  private static final int SPANS = 250;

  /**
   * For a single-term query, the number of spans is this divided by the term's length in phonemes.
   * A long term has few close competitors, and each is slow to rerank.
   */
  private static final int SPAN_PHONEMES = 1300;

  private static final int LONG_PHONEMES = 13;

  /**
   * A search that asks for hits below this confidence reranks {@link #SPANS_FOR_UNLIKELY} spans.
   */
  private static final double UNLIKELY = 0.1;

  private static final int SPANS_FOR_UNLIKELY = 500;

  /** A hit, and the first tier that it may be in. */
  public record Tiered(ScoredHit hit, int tier) {}

  /** The number of places up to the end of a tier. */
  private static long endOf(int tier) {
    return (long) FIRST_TIER << (2 * tier);
  }

  /**
   * Puts hits of one or more shards into their final order: each place goes to the best hit left
   * that may be in its tier.
   */
  public static <T> List<T> order(
      Collection<T> hits, ToIntFunction<T> tierOf, Comparator<T> bestFirst) {
    List<T> ordered = new ArrayList<>();
    var eligible = new PriorityQueue<>(bestFirst);
    for (int tier = 0; ordered.size() < hits.size(); tier++) {
      for (T hit : hits) {
        if (tierOf.applyAsInt(hit) == tier) {
          eligible.add(hit);
        }
      }
      while (ordered.size() < endOf(tier) && !eligible.isEmpty()) {
        ordered.add(eligible.remove());
      }
    }
    return ordered;
  }

  /** Searches as deep as the page and the counts need. */
  static Ranking of(SearchContext context, TermSearcher terms, Clause clause, DocFilter docs)
      throws IOException {
    SearchSettings settings = context.settings();
    var executor =
        new ClauseExecutor(
            context,
            terms,
            Math.min(settings.minConfidence(), UNLIKELY) / QueryPrior.MAX_ODDS_FACTOR);
    DocFilter scope = executor.scope(clause, docs);
    SpeechSize size = SpeechSize.of(context.searcher().getIndexReader(), scope);
    boolean hasTiers = size.utterances() > SMALL_UTTERANCES;
    double goodEnough = Math.max(Answer.Counts.LIKELY, settings.minConfidence());
    List<Tiered> settled = new ArrayList<>();
    Depth depth = Depth.of(firstSpans(clause, settings.minConfidence()));
    depth = hasTiers && settings.spotter().usesWordLoop() ? depth.withWordLoop() : depth;
    Found found = executor.find(clause, docs, depth);
    QueryPrior.Evidence evidence = QueryPrior.Evidence.NONE;
    for (int tier = 0; ; ) {
      if (tier == 0) {
        evidence =
            QueryPrior.Evidence.of(size.frames(), found.hits().stream().map(ScoredHit::confidence));
      }
      DoubleUnaryOperator correction = settings.spotter().prior().correction(evidence);
      boolean cutShort = context.deadline().cutShort();
      boolean complete =
          !cutShort && found.isComplete(hasTiers ? likelyOnly(correction) : correction);
      long good =
          found.hits().stream()
              .filter(hit -> correction.applyAsDouble(hit.confidence()) >= goodEnough)
              .count();
      if (complete || cutShort || (hasTiers && good >= endOf(tier))) {
        settle(
            settled,
            found.hits().stream().map(hit -> hit.leadingOnlyIf(correction)).toList(),
            tier,
            complete || cutShort ? Long.MAX_VALUE : endOf(tier));
        if (complete || cutShort || (settings.pageEnd() <= endOf(tier) && !settings.countsAll())) {
          return new Ranking(
              settled.stream().limit(settings.pageEnd() + 1).toList(),
              found.hits(),
              evidence,
              complete,
              found.bestMarginal(),
              cutShort,
              executor.warnings(),
              terms.report(scope, size.frames()));
        }
        tier++;
      } else {
        depth = depth.deeper();
        Found deeper = executor.find(clause, docs, depth);
        // A search that ran out of time may have found less than the one before it.
        found =
            context.deadline().cutShort()
                ? deeper.withHits(ScoredHit.distinct(deeper.plus(found).hits()))
                : deeper;
      }
    }
  }

  /** Adds the best hits that have no place yet, until there are as many as the places. */
  private static void settle(List<Tiered> settled, List<ScoredHit> hits, int tier, long places) {
    List<ScoredHit> rest =
        settled.isEmpty()
            ? hits.stream().sorted(ScoredHit.BEST_FIRST).toList()
            : ScoredHit.distinctFrom(settled.stream().map(Tiered::hit).toList(), hits);
    rest.stream()
        .limit(Math.max(places - settled.size(), 0))
        .forEach(hit -> settled.add(new Tiered(hit, tier)));
  }

  /** A large index has many fair matches of any word, and only likely ones justify going deeper. */
  private static DoubleUnaryOperator likelyOnly(DoubleUnaryOperator correction) {
    return correction.andThen(confidence -> confidence >= Answer.Counts.LIKELY ? confidence : 0);
  }

  private static int firstSpans(Clause clause, double minConfidence) {
    if (minConfidence < UNLIKELY) {
      return SPANS_FOR_UNLIKELY;
    }
    return clause instanceof Clause.Term
        ? Math.min(
            SPANS, SPAN_PHONEMES / Math.min(ClauseExecutor.minPhonemes(clause), LONG_PHONEMES))
        : SPANS;
  }
}
