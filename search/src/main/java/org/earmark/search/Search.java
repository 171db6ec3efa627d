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
import org.earmark.search.execution.StoredText;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.ParsedQuery;
import org.earmark.spotter.FrameSpan;

/**
 * A distributed search: runs one query on each shard, and merges the results. A local index is a
 * single shard. It is public for Earmark's own modules.
 */
public final class Search {

  private static final int MIN_RELIABLE_PHONEMES = 4;

  /** The same order as {@link ScoredHit#BEST_FIRST}. */
  private static final Comparator<Ranked> BEST_FIRST =
      Comparator.comparing(Ranked::leads)
          .thenComparingDouble(ranked -> ranked.hit().confidence())
          .reversed()
          .thenComparing(ranked -> ranked.hit().recording().id())
          .thenComparingDouble(ranked -> ranked.hit().startSeconds())
          .thenComparingInt(ranked -> ranked.hit().channel());

  /**
   * A hit with its sort key.
   *
   * @param leads whether it is a likely match of the query's words as a phrase. Such hits rank
   *     before all others
   */
  public record Ranked(Hit hit, boolean leads) {}

  /**
   * One shard's result, from its best hit to the end of the requested page.
   *
   * @param fields the metadata fields that the shard knows, if the query names any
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

  /** Searches one shard. */
  public Part in(Snapshot part) throws IOException {
    return in(part, parsed.knownFields(part.catalogue()));
  }

  private Part in(Snapshot part, Set<String> fields) throws IOException {
    Catalogue catalogue = part.catalogue();
    ScoredHitsQuery found =
        plan.run(
            part.searcher(), options.forIndex(part).withoutOffset().settings(part.header()), null);
    boolean empty = found.hits().isEmpty() && catalogue.isEmpty();
    return new Part(
        hits(found.hits(), part), found.more(), found.cutShort(), empty, found.warnings(), fields);
  }

  /** Searches an unsharded index. An unknown field is refused before any searching is done. */
  Answer searchWholeIndex(Snapshot whole) throws IOException {
    Set<String> fields = parsed.knownFields(whole.catalogue());
    parsed.requireFields(fields);
    return answer(List.of(in(whole, fields)));
  }

  /** Merges the results of all shards. */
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
        all.size() > (long) options.offset() + options.limit()
            || parts.stream().anyMatch(Part::more);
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
                        value ->
                            new Answer.Way(
                                term.text(),
                                value.pronunciation(),
                                Answer.Source.valueOf(value.source().name()))))
        .distinct()
        .toList();
  }

  /**
   * Adds each hit's recording and context. A hit whose recording is not in the catalogue is
   * dropped: in Solr, a recording's own document arrives just after its utterances.
   */
  private static List<Ranked> hits(List<ScoredHit> scoredHits, Snapshot part) throws IOException {
    Catalogue catalogue = part.catalogue();
    Map<Integer, StoredText> texts = StoredText.of(part.searcher().getIndexReader(), scoredHits);
    Map<String, Captions> captions = new HashMap<>();
    List<Ranked> hits = new ArrayList<>();
    for (ScoredHit scored : scoredHits) {

      FrameSpan span = scored.span();
      List<Hit.Term> terms =
          scored.terms().stream()
              .map(Search::term)
              .sorted(Comparator.comparingDouble(Hit.Term::startSeconds))
              .toList();
      StoredText stored = texts.get(scored.doc());
      HitContext context =
          stored == null || stored.text().words().isEmpty()
              ? HitContext.ofCues(captions(scored.recordingId(), catalogue, captions).during(span))
              : HitContext.of(scored, stored.text());
      catalogue
          .recording(scored.recordingId())
          .map(
              value ->
                  new Hit(
                      value,
                      scored.channel(),
                      span.startSeconds(),
                      span.endSeconds(),
                      scored.confidence(),
                      terms,
                      context.text(),
                      context.excerpt()))
          .ifPresent(hit -> hits.add(new Ranked(hit, scored.leads())));
    }
    return hits;
  }

  private static Captions captions(
      String recordingId, Catalogue catalogue, Map<String, Captions> loaded) throws IOException {
    Captions captions = loaded.get(recordingId);
    if (captions == null) {
      captions = catalogue.captions(recordingId);
      loaded.put(recordingId, captions);
    }
    return captions;
  }

  private static Hit.Term term(ScoredHit.TermHit term) {
    return new Hit.Term(
        term.term(),
        term.pronunciation(),
        term.channel(),
        term.span().startSeconds(),
        term.span().endSeconds());
  }
}
