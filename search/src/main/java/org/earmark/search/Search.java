package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Snapshot;
import org.earmark.search.execution.ClauseExecutor;
import org.earmark.search.execution.QueryPlan;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.execution.ScoredHitsQuery;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.ParsedQuery;
import org.earmark.spotter.FrameSpan;

/**
 * One query, run on each part of an archive and put together again. An index is one part, and a
 * Solr collection has one for each shard. It is public for Earmark's own modules.
 */
public final class Search {

  private static final int MIN_RELIABLE_PHONEMES = 4;

  /** As {@link ScoredHit#BEST_FIRST}. */
  private static final Comparator<Ranked> BEST_FIRST =
      Comparator.comparing(Ranked::leads)
          .thenComparingDouble(ranked -> ranked.hit().confidence())
          .reversed()
          .thenComparing(ranked -> ranked.hit().recording().id())
          .thenComparingDouble(ranked -> ranked.hit().startSeconds())
          .thenComparingInt(ranked -> ranked.hit().channel());

  /** A hit that leads has a query's words in a row, and comes before any that does not. */
  public record Ranked(Hit hit, boolean leads) {}

  /**
   * What one part has, from its best hit to the end of the wanted page.
   *
   * @param fields the metadata fields that it knows, if the query names any
   */
  public record Part(
      List<Ranked> hits,
      boolean more,
      boolean cutShort,
      boolean empty,
      List<String> warnings,
      Set<String> fields) {}

  private final String text;
  private final SearchOptions options;
  private final QueryPlan plan;
  private final ParsedQuery parsed;

  /** Throws {@link QueryException} if the text is not a query. */
  public Search(String text, SearchOptions options) {
    this.text = text;
    this.options = options;
    plan = QueryPlan.of(text, options.lexicon());
    parsed = plan.query();
  }

  public List<Answer.Way> pronunciations() {
    return pronunciationsOf(parsed.terms());
  }

  /** Searches one part. */
  public Part in(Snapshot part) throws IOException {
    return in(part, parsed.knownFields(part.catalogue()));
  }

  private Part in(Snapshot part, Set<String> fields) throws IOException {
    Catalogue catalogue = part.catalogue();
    ScoredHitsQuery found =
        plan.run(
            part.searcher(), options.forIndex(part).withoutOffset().settings(part.spotter()), null);
    boolean empty = found.hits().isEmpty() && catalogue.isEmpty();
    return new Part(
        hits(found.hits(), catalogue),
        found.more(),
        found.cutShort(),
        empty,
        found.warnings(),
        fields);
  }

  /** Searches the only part, so that an unknown field is known before the work. */
  Answer inAll(Snapshot whole) throws IOException {
    Set<String> fields = parsed.knownFields(whole.catalogue());
    parsed.requireFields(fields);
    return answer(List.of(in(whole, fields)));
  }

  /** Merges the answers of all the parts. */
  public Answer answer(List<Part> parts) {
    parsed.requireFields(parts.stream().flatMap(part -> part.fields().stream()).toList());
    List<Hit> all =
        parts.stream()
            .flatMap(part -> part.hits().stream())
            .sorted(BEST_FIRST)
            .map(Ranked::hit)
            .toList();
    boolean cutShort = parts.stream().anyMatch(Part::cutShort);
    Set<String> warnings = new LinkedHashSet<>();
    parts.forEach(part -> warnings.addAll(part.warnings()));
    if (!parts.stream().allMatch(part -> part.warnings().contains(ClauseExecutor.NONE_PASSES))) {
      warnings.remove(ClauseExecutor.NONE_PASSES);
    }
    if (parsed.terms().stream().mapToInt(term -> term.variants().get(0).length()).sum()
        < MIN_RELIABLE_PHONEMES) {
      warnings.add(
          "This query is too short to be found reliably. Add a word that was said next to it.");
    }
    if (cutShort) {
      warnings.add("The search ran out of time, so hits may be missing. Narrow it with a filter.");
    }
    if (parts.stream().allMatch(Part::empty)) {
      warnings.add("The index holds no recordings yet.");
    }
    boolean more =
        all.size() > options.offset() + options.limit() || parts.stream().anyMatch(Part::more);
    return new Answer(
        text,
        pronunciations(),
        all.stream().skip(options.offset()).limit(options.limit()).toList(),
        more,
        cutShort,
        List.copyOf(warnings));
  }

  static List<Answer.Way> pronunciationsOf(List<Clause.Term> terms) {
    return terms.stream()
        .flatMap(
            term ->
                term.variants().stream()
                    .map(
                        r ->
                            new Answer.Way(
                                term.text(),
                                r.pronunciation(),
                                Answer.Source.valueOf(r.source().name()))))
        .distinct()
        .toList();
  }

  /**
   * In Solr, a recording's own document comes just after its speech, which until then is hidden.
   */
  private static List<Ranked> hits(List<ScoredHit> findings, Catalogue catalogue)
      throws IOException {
    Map<String, Captions> captions = new HashMap<>();
    List<Ranked> hits = new ArrayList<>();
    for (ScoredHit finding : findings) {
      Captions own = captions.get(finding.recordingId());
      if (own == null) {
        own = catalogue.captions(finding.recordingId());
        captions.put(finding.recordingId(), own);
      }
      FrameSpan span = finding.span();
      List<Hit.Term> terms =
          finding.terms().stream()
              .map(Search::term)
              .sorted(Comparator.comparingDouble(Hit.Term::startSeconds))
              .toList();
      String context = own.during(span);
      catalogue
          .recording(finding.recordingId())
          .map(
              r ->
                  new Hit(
                      r,
                      finding.channel(),
                      span.startSeconds(),
                      span.endSeconds(),
                      finding.confidence(),
                      terms,
                      context))
          .ifPresent(hit -> hits.add(new Ranked(hit, finding.leads())));
    }
    return hits;
  }

  private static Hit.Term term(ScoredHit.TermHit spot) {
    return new Hit.Term(
        spot.term(),
        spot.pronunciation(),
        spot.channel(),
        spot.span().startSeconds(),
        spot.span().endSeconds());
  }
}
