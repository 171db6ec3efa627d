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
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.spotter.FrameSpan;

/**
 * One run of a query's clauses over an index.
 *
 * <p>Where several terms must occur, the longest is looked for first, and the others only where it
 * was found. That is how a short word such as "the" can be required at all.
 */
public final class ClauseExecutor {
  public static final String NONE_PASSES = "No recording passes the filters.";

  /** The fast pass ranks roughly, so the spotter sees well over the number of hits asked for. */
  private static final int MIN_CANDIDATES = 250;

  /**
   * A long term has few close rivals, and each takes long to judge. So one that is the whole query
   * gets only as many candidates as hold this many phonemes.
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
    pageSpans = CANDIDATES_PER_HIT * (context.settings().offset() + context.settings().limit());
    maxSpans = Math.max(MIN_CANDIDATES, pageSpans);
  }

  /** Searches for each term, and combines the hits by the operators. Gives the wanted page. */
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
        found.size() > settings.offset() + settings.limit(),
        context.deadline().cutShort(),
        List.copyOf(warnings));
  }

  private List<ScoredHit> find(Clause clause, DocFilter docs, double minConfidence)
      throws IOException {
    return find(clause, docs, minConfidence, maxSpans);
  }

  /** Confidences only multiply, so a part that is below the floor can be dropped at once. */
  private List<ScoredHit> find(Clause clause, DocFilter docs, double minConfidence, int candidates)
      throws IOException {
    List<ScoredHit> found = new ArrayList<>();
    if (clause instanceof Clause.Term term) {
      found.addAll(termSearcher.find(List.of(term), docs, candidates));
    } else if (clause instanceof Clause.Or any) {
      for (Clause choice : any.choices()) {
        found.addAll(find(choice, docs, minConfidence));
      }
    } else if (clause instanceof Clause.Near near) {
      found.addAll(near(near, docs, minConfidence));
    } else if (clause instanceof Clause.And all) {
      found.addAll(all(all, docs, minConfidence));
    }
    found.removeIf(hit -> hit.confidence() < minConfidence);
    return clause instanceof Clause.Term ? found : ScoredHit.distinct(found);
  }

  private List<ScoredHit> all(Clause.And all, DocFilter whole, double minConfidence)
      throws IOException {
    DocFilter docs = whole;
    List<Clause> parts = new ArrayList<>();
    for (Clause clause : all.required()) {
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
          pair(found, find(next, utterancesOf(found), minConfidence), (a, b) -> a.doc() == b.doc());
    }
    found = new ArrayList<>(found);
    found.addAll(asPhrase(parts, docs));
    for (Clause excluded : all.excluded()) {
      Map<Integer, Double> said = new HashMap<>();
      find(excluded, utterancesOf(found), 0)
          .forEach(f -> said.merge(f.doc(), f.confidence(), Math::max));
      found.replaceAll(
          f -> f.withConfidence(f.confidence() * (1 - said.getOrDefault(f.doc(), 0.0))));
    }
    return found;
  }

  private List<ScoredHit> near(Clause.Near near, DocFilter docs, double minConfidence)
      throws IOException {
    int reach = near.seconds() * FrameSpan.FRAMES_PER_SECOND;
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
                      .anyMatch(f -> f.span().widen(reach + 1).overlap(span) > 0));
      found =
          pair(found, find(next, around, minConfidence), (a, b) -> widestGap(a.and(b)) <= reach);
    }
    found = new ArrayList<>(found);
    found.addAll(asPhrase(List.copyOf(near.words()), docs));
    return found;
  }

  /** Bare words are also listened for as a phrase, which is surer than each word by itself. */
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

  /** Joins each finding with the best of the others that goes with it and is not the same sound. */
  private static List<ScoredHit> pair(
      List<ScoredHit> hits, List<ScoredHit> others, BiPredicate<ScoredHit, ScoredHit> together) {
    Map<String, List<ScoredHit>> byRecording =
        others.stream().collect(groupingBy(ScoredHit::recordingId));
    List<ScoredHit> pairs = new ArrayList<>();
    for (ScoredHit hit : hits) {
      byRecording.getOrDefault(hit.recordingId(), List.of()).stream()
          .filter(other -> together.test(hit, other))
          .filter(other -> other.terms().stream().noneMatch(spot -> hit.overlaps(spot.span())))
          .max(Comparator.comparingDouble(ScoredHit::confidence))
          .ifPresent(other -> pairs.add(hit.and(other)));
    }
    return pairs;
  }

  /** From the first term's end to the last term's start. */
  private static int widestGap(ScoredHit hit) {
    int firstEnd = hit.terms().stream().mapToInt(spot -> spot.span().end()).min().orElseThrow();
    return hit.terms().stream().mapToInt(spot -> spot.span().start()).max().orElseThrow()
        - firstEnd;
  }

  private DocFilter utterancesOf(List<ScoredHit> hits) {
    return DocFilter.of(index, hits.stream().mapToInt(ScoredHit::doc));
  }

  private DocFilter filter(FilterCondition condition, DocFilter docs) throws IOException {
    Map<String, List<Integer>> channels = new HashMap<>();
    for (Recording recording : new Catalogue(context.searcher()).recordings()) {
      for (int channel = 0; channel < recording.channels(); channel++) {
        if (condition.test(recording, channel, warnings)) {
          channels.computeIfAbsent(recording.id(), id -> new ArrayList<>()).add(channel);
        }
      }
    }
    if (channels.isEmpty()) {
      warnings.add(NONE_PASSES);
    }
    return docs.narrow(
        index,
        channels.keySet(),
        (id, channel, span) -> channels.getOrDefault(id, List.of()).contains(channel));
  }

  private static List<Clause> longestFirst(List<? extends Clause> clauses) {
    return clauses.stream()
        .sorted(Comparator.comparingInt(clause -> -phonemes(clause)))
        .map(Clause.class::cast)
        .toList();
  }

  /** How much must be heard for a clause to match. */
  private static int phonemes(Clause clause) {
    if (clause instanceof Clause.Term term) {
      return term.variants().get(0).length();
    }
    if (clause instanceof Clause.Or any) {
      return any.choices().stream().mapToInt(ClauseExecutor::phonemes).min().orElse(0);
    }
    if (clause instanceof Clause.Near near) {
      return near.words().stream().mapToInt(ClauseExecutor::phonemes).sum();
    }
    return clause instanceof Clause.And all
        ? all.required().stream().mapToInt(ClauseExecutor::phonemes).sum()
        : 0;
  }
}
