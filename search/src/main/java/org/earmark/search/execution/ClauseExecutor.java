package org.earmark.search.execution;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.lucene.index.IndexReader;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.spotter.FrameSpan;

/**
 * Executes a query's clauses on an index, once.
 *
 * <p>When several terms are required, the longest is searched for first, and the others only where
 * it was found. This makes it feasible to require a short word such as "the".
 */
public final class ClauseExecutor {
  public static final String NONE_PASSES = "No recording passes the filters.";

  /** The fast pass ranks only roughly, so many more spans are reranked than hits are requested. */
  private static final int MIN_CANDIDATES = 250;

  /**
   * For a single-term query, the number of candidates is this divided by the term's length in
   * phonemes. A long term has few close competitors, and each is slow to rerank.
   */
  private static final int CANDIDATE_PHONEMES = 1300;

  private static final int LONG_PHONEMES = 13;
  private static final int CANDIDATES_PER_HIT = 2;

  private final SearchContext context;
  private final IndexReader index;
  private final TermSearcher termSearcher;
  private final int pageSpans;
  private final int maxSpans;

  private final Set<String> warnings = new LinkedHashSet<>();

  ClauseExecutor(SearchContext context, PatternSearch search) {
    this.context = context;
    index = context.searcher().getIndexReader();
    termSearcher = new TermSearcher(context, search);
    pageSpans =
        CANDIDATES_PER_HIT
            * (int)
                Math.min((long) context.settings().offset() + context.settings().limit(), 10_000);
    maxSpans = Math.max(MIN_CANDIDATES, pageSpans);
  }

  /** Searches for each term, combines the hits by the operators, and returns the requested page. */
  ScoredHitsQuery combine(Clause clause, DocFilter docs) throws IOException {
    SearchSettings settings = context.settings();
    int enough =
        clause instanceof Clause.Term
            ? CANDIDATE_PHONEMES / Math.min(phonemes(clause), LONG_PHONEMES)
            : maxSpans;
    List<ScoredHit> found =
        find(
            clause,
            docs,
            settings.minConfidence(),
            Math.min(maxSpans, Math.max(enough, pageSpans)));
    return new ScoredHitsQuery(
        found.stream().skip(settings.offset()).limit(settings.limit()).toList(),
        found.size() > (long) settings.offset() + settings.limit(),
        context.deadline().cutShort(),
        List.copyOf(warnings));
  }

  private List<ScoredHit> find(Clause clause, DocFilter docs, double minConfidence)
      throws IOException {
    return find(clause, docs, minConfidence, maxSpans);
  }

  /**
   * Returns a clause's hits. Combining clauses multiplies confidences, which can only lower them,
   * so a hit below {@code minConfidence} is dropped at once.
   */
  private List<ScoredHit> find(Clause clause, DocFilter docs, double minConfidence, int candidates)
      throws IOException {
    List<ScoredHit> found = new ArrayList<>();
    if (clause instanceof Clause.Term term) {
      found.addAll(termSearcher.find(List.of(term), docs, candidates));
    } else if (clause instanceof Clause.Or or) {
      for (Clause choice : or.choices()) {
        found.addAll(find(choice, docs, minConfidence));
      }
    } else if (clause instanceof Clause.Near near) {
      found.addAll(near(near, docs, minConfidence));
    } else if (clause instanceof Clause.And and) {
      found.addAll(and(and, docs, minConfidence));
    }
    found.removeIf(hit -> hit.confidence() < minConfidence);
    return clause instanceof Clause.Term ? found : ScoredHit.distinct(found);
  }

  private List<ScoredHit> and(Clause.And and, DocFilter whole, double minConfidence)
      throws IOException {
    DocFilter docs = whole;
    List<Clause> parts = new ArrayList<>();
    for (Clause clause : and.required()) {
      if (clause instanceof Clause.Filter filter) {
        docs = filter(filter.condition(), docs);
      } else {
        parts.add(clause);
      }
    }
    List<Clause> ordered = longestFirst(parts);
    List<ScoredHit> found = find(ordered.get(0), docs, minConfidence);
    for (Clause next : ordered.subList(1, ordered.size())) {
      found =
          join(found, find(next, utterancesOf(found), minConfidence), (a, b) -> a.doc() == b.doc());
    }
    found = new ArrayList<>(found);
    found.addAll(asPhrase(parts, docs));
    for (Clause excluded : and.excluded()) {
      Map<Integer, Double> excludedConfidences = new HashMap<>();
      find(excluded, utterancesOf(found), 0)
          .forEach(hit -> excludedConfidences.merge(hit.doc(), hit.confidence(), Math::max));
      found.replaceAll(
          hit ->
              hit.withConfidence(
                  hit.confidence() * (1 - excludedConfidences.getOrDefault(hit.doc(), 0.0))));
    }
    return found;
  }

  private List<ScoredHit> near(Clause.Near near, DocFilter docs, double minConfidence)
      throws IOException {
    int maxGap = near.seconds() * FrameSpan.FRAMES_PER_SECOND;
    List<Clause> ordered = longestFirst(near.words());
    List<ScoredHit> found = find(ordered.get(0), docs, minConfidence);
    for (Clause next : ordered.subList(1, ordered.size())) {
      Map<String, List<ScoredHit>> byRecording =
          found.stream().collect(groupingBy(ScoredHit::recordingId));
      DocFilter around =
          docs.narrow(
              index,
              byRecording.keySet(),
              (id, channel, span) ->
                  byRecording.getOrDefault(id, List.of()).stream()
                      .anyMatch(hit -> hit.span().widen(maxGap + 1).overlap(span) > 0));
      found =
          join(found, find(next, around, minConfidence), (a, b) -> widestGap(a.and(b)) <= maxGap);
    }
    found = new ArrayList<>(found);
    found.addAll(asPhrase(List.copyOf(near.words()), docs));
    return found;
  }

  /** Also searches for unquoted words as a phrase, which is more reliable than each word alone. */
  private List<ScoredHit> asPhrase(List<Clause> parts, DocFilter docs) throws IOException {
    List<Clause.Term> words = new ArrayList<>();
    for (Clause part : parts) {
      if (part instanceof Clause.Term word && word.bare()) {
        words.add(word);
      }
    }
    return words.size() > 1 && words.size() == parts.size()
        ? termSearcher.find(words, docs, maxSpans)
        : List.of();
  }

  /** Joins each hit with the best of the others that passes the test and does not overlap it. */
  private static List<ScoredHit> join(
      List<ScoredHit> hits, List<ScoredHit> others, BiPredicate<ScoredHit, ScoredHit> together) {
    Map<String, List<ScoredHit>> byRecording =
        others.stream().collect(groupingBy(ScoredHit::recordingId));
    List<ScoredHit> pairs = new ArrayList<>();
    for (ScoredHit hit : hits) {
      byRecording.getOrDefault(hit.recordingId(), List.of()).stream()
          .filter(other -> together.test(hit, other))
          .filter(other -> other.terms().stream().noneMatch(term -> hit.overlaps(term.span())))
          .max(Comparator.comparingDouble(ScoredHit::confidence))
          .ifPresent(other -> pairs.add(hit.and(other)));
    }
    return pairs;
  }

  /** Returns the frames from the end of the first term to the start of the last. */
  private static int widestGap(ScoredHit hit) {
    int firstEnd = hit.terms().stream().mapToInt(term -> term.span().end()).min().orElseThrow();
    return hit.terms().stream().mapToInt(term -> term.span().start()).max().orElseThrow()
        - firstEnd;
  }

  private DocFilter utterancesOf(List<ScoredHit> hits) {
    return DocFilter.of(index, hits.stream().mapToInt(ScoredHit::doc));
  }

  private DocFilter filter(FilterCondition condition, DocFilter docs) throws IOException {
    return docs.narrow(context.searcher(), condition, context.deadline(), warnings);
  }

  private static List<Clause> longestFirst(List<? extends Clause> clauses) {
    return clauses.stream()
        .sorted(Comparator.comparingInt(clause -> -phonemes(clause)))
        .map(Clause.class::cast)
        .toList();
  }

  /** Returns the number of phonemes that must occur for a clause to match. */
  private static int phonemes(Clause clause) {
    if (clause instanceof Clause.Term term) {
      return term.variants().get(0).length();
    }
    if (clause instanceof Clause.Or or) {
      return or.choices().stream().mapToInt(ClauseExecutor::phonemes).min().orElse(0);
    }
    if (clause instanceof Clause.Near near) {
      return near.words().stream().mapToInt(ClauseExecutor::phonemes).sum();
    }
    return clause instanceof Clause.And and
        ? and.required().stream().mapToInt(ClauseExecutor::phonemes).sum()
        : 0;
  }
}
