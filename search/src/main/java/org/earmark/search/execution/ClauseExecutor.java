package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.spotter.FrameSpan;

/**
 * Executes a query's clauses on an index.
 *
 * <p>Like a conjunction of Lucene's, a clause that requires several terms is led by the rarest. The
 * others are searched for only where it was found, and there to the end, so the depth limits the
 * lead alone. This also makes it feasible to require a short word such as "the".
 */
final class ClauseExecutor {
  /** A shorter term has too few trigrams, so finding out how rare it is would take a full scan. */
  private static final int MIN_LEAD_PHONEMES = 4;

  /** A term that is matched by its text alone counts as this long. */
  private static final int TEXT_PHONEMES = 6;

  /**
   * Where the terms of one hit may lie: the utterances around some hits, among those of a filter.
   */
  private interface Region {
    DocFilter around(List<ScoredHit> hits, DocFilter docs) throws IOException;
  }

  /** The hits of each part of a conjunction, longest part first, and the margins of the lead. */
  private record Parts(List<List<ScoredHit>> hits, Found lead) {}

  private record Narrowing(FilterCondition condition, DocFilter docs) {}

  private record Lookup(List<Clause.Term> terms, DocFilter docs) {}

  private final SearchContext context;
  private final IndexReader index;
  private final TermSearcher termSearcher;
  private final PrefixExpander prefixes;

  /** Combining clauses multiplies confidences, so a hit below this is dropped at once. */
  private final double minConfidence;

  private final Set<String> warnings = new LinkedHashSet<>();

  // These two spare a deeper search the work that would give the same result.
  private final Map<Narrowing, DocFilter> filters = new HashMap<>();
  private final Map<Lookup, Found> completed = new HashMap<>();

  ClauseExecutor(SearchContext context, TermSearcher termSearcher, double minConfidence) {
    this.context = context;
    this.minConfidence = minConfidence;
    index = context.searcher().getIndexReader();
    this.termSearcher = termSearcher;
    prefixes = new PrefixExpander(index, termSearcher.englishDocs(), warnings);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The utterances that pass the filters which apply to the whole of a clause. */
  DocFilter scope(Clause clause, DocFilter whole) throws IOException {
    DocFilter docs = whole;
    for (Clause part : clause instanceof Clause.And and ? and.required() : List.<Clause>of()) {
      if (part instanceof Clause.Filter filter) {
        var key = new Narrowing(filter.condition(), docs);
        DocFilter known = filters.get(key);
        docs =
            known != null
                ? known
                : docs.narrow(context.searcher(), filter.condition(), context.deadline(), warnings);
        filters.put(key, docs);
      }
    }
    return docs;
  }

  /** Searches for each term, and combines the hits by the operators. They come best first. */
  Found find(Clause clause, DocFilter docs, Depth depth) throws IOException {
    return find(clause, docs, depth, minConfidence);
  }

  private Found find(Clause clause, DocFilter docs, Depth depth, double least) throws IOException {
    Found found = Found.NOTHING;
    if (clause instanceof Clause.Term term) {
      found = terms(List.of(term), docs, depth);
    } else if (clause instanceof Clause.Or or) {
      for (Clause choice : prefixes.choices(or)) {
        found = found.plus(find(choice, docs, depth, least));
      }
    } else if (clause instanceof Clause.Near near) {
      found = near(near, docs, depth, least);
    } else if (clause instanceof Clause.And and) {
      found = and(and, scope(and, docs), depth, least);
    }
    List<ScoredHit> hits = found.hits().stream().filter(hit -> hit.confidence() >= least).toList();
    return found.withHits(clause instanceof Clause.Term ? hits : ScoredHit.distinct(hits));
  }

  private Found terms(List<Clause.Term> terms, DocFilter docs, Depth depth) throws IOException {
    var key = new Lookup(terms, docs);
    Found found = completed.get(key);
    if (found == null) {
      found = termSearcher.find(terms, docs, depth);
      if (found.isComplete()) {
        completed.put(key, found);
      }
    }
    return found;
  }

  private Found and(Clause.And and, DocFilter docs, Depth depth, double least) throws IOException {
    List<Clause> required =
        and.required().stream().filter(part -> !(part instanceof Clause.Filter)).toList();
    Parts parts = findParts(required, docs, depth, least, (hits, within) -> utterancesOf(hits));
    Found found =
        parts
            .lead()
            .withHits(HitJoins.inOneUtterance(parts.hits()))
            .plus(asPhrase(required, docs, depth));
    for (Clause excluded : and.excluded()) {
      Map<Integer, Double> present = new HashMap<>();
      findAll(excluded, utterancesOf(found.hits()), depth, 0)
          .forEach(hit -> present.merge(hit.doc(), hit.confidence(), Math::max));
      found =
          found.withHits(
              found.hits().stream()
                  .map(
                      hit ->
                          hit.withConfidence(
                              hit.confidence() * (1 - present.getOrDefault(hit.doc(), 0.0))))
                  .toList());
    }
    return found;
  }

  private Found near(Clause.Near near, DocFilter docs, Depth depth, double least)
      throws IOException {
    int maxGap = near.seconds() * FrameSpan.FRAMES_PER_SECOND;
    Region region =
        (hits, within) -> {
          var spans = new SpanIndex<ScoredHit>();
          hits.forEach(hit -> hit.addTo(spans));
          return within.narrow(
              index,
              spans.recordingIds(),
              (id, channel, span) -> !spans.overlapping(id, span.widen(maxGap + 1)).isEmpty());
        };
    Parts parts = findParts(near.words(), docs, depth, least, region);
    return parts
        .lead()
        .withHits(HitJoins.within(maxGap, parts.hits()))
        .plus(asPhrase(near.words(), docs, depth));
  }

  /**
   * Finds the parts of a conjunction. The lead is the longest part whose hits run out at this
   * depth, or failing that the one with the least crowded margin.
   */
  private Parts findParts(
      List<Clause> clauses, DocFilter docs, Depth depth, double least, Region region)
      throws IOException {
    List<Clause> parts =
        clauses.stream().sorted(Comparator.comparingInt(clause -> -minPhonemes(clause))).toList();
    int leadPart = 0;
    Found lead = find(parts.get(0), docs, depth, least);
    for (int n = 1;
        n < parts.size() && !lead.isComplete() && minPhonemes(parts.get(n)) >= MIN_LEAD_PHONEMES;
        n++) {
      Found other = find(parts.get(n), docs, depth, least);
      if (other.crowding() < lead.crowding()) {
        lead = other;
        leadPart = n;
      }
    }
    List<List<ScoredHit>> hits = new ArrayList<>();
    DocFilter around = parts.size() == 1 ? docs : region.around(lead.hits(), docs);
    for (int n = 0; n < parts.size(); n++) {
      hits.add(n == leadPart ? lead.hits() : findAll(parts.get(n), around, depth, least));
    }
    return new Parts(hits, lead);
  }

  /** Searches ever deeper until the hits or the time run out. */
  private List<ScoredHit> findAll(Clause clause, DocFilter docs, Depth first, double least)
      throws IOException {
    Found found = find(clause, docs, first, least);
    for (Depth depth = first.deeper();
        !found.isComplete() && context.deadline().allowsReranking();
        depth = depth.deeper()) {
      found = find(clause, docs, depth, least);
    }
    return found.hits();
  }

  /** Also searches for unquoted words as a phrase, which is more reliable than each word alone. */
  private Found asPhrase(List<Clause> parts, DocFilter docs, Depth depth) throws IOException {
    List<Clause.Term> words = new ArrayList<>();
    for (Clause part : parts) {
      if (part instanceof Clause.Term word && word.bare()) {
        words.add(word);
      }
    }
    return words.size() > 1 && words.size() == parts.size()
        ? terms(words, docs, depth)
        : Found.NOTHING;
  }

  private DocFilter utterancesOf(List<ScoredHit> hits) {
    return DocFilter.of(index, hits.stream().mapToInt(ScoredHit::doc));
  }

  /** Returns the number of phonemes that must occur for a clause to match. */
  static int minPhonemes(Clause clause) {
    if (clause instanceof Clause.Term term) {
      return term.variants().isEmpty() ? TEXT_PHONEMES : term.variants().get(0).length();
    }
    if (clause instanceof Clause.Or or) {
      return or.choices().stream().mapToInt(ClauseExecutor::minPhonemes).min().orElse(0);
    }
    if (clause instanceof Clause.Near near) {
      return near.words().stream().mapToInt(ClauseExecutor::minPhonemes).sum();
    }
    return clause instanceof Clause.And and
        ? and.required().stream().mapToInt(ClauseExecutor::minPhonemes).sum()
        : 0;
  }
}
