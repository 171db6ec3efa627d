package org.earmark.search;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.execution.LanguageReport;
import org.earmark.search.execution.QueryPlan;
import org.earmark.search.execution.Ranking;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.execution.SearchSettings;
import org.earmark.search.syntax.Clause;
import org.earmark.search.syntax.FilterText;
import org.earmark.search.syntax.ParsedQuery;
import org.earmark.spotter.confidence.QueryPrior;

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
   * A hit with its sort key, and with the spotter's confidence.
   *
   * @param leads whether it is a likely match of the query's words as a phrase. Such hits rank
   *     before all others
   * @param tier the first tier of the ranking that it may be in
   */
  public record Ranked(Hit hit, boolean leads, int tier) {
    public Ranked(Hit hit, boolean leads) {
      this(hit, leads, 0);
    }
  }

  /**
   * The spotter's confidences in some hits, for counting.
   *
   * @param values what the hits' recordings have in each field that is counted by
   */
  public record Tally(Map<String, Answer.Facet> values, List<Double> confidences) {}

  /**
   * What a shard knows of its hits beyond the page.
   *
   * @param frames the length of the speech that it searched, or zero if its confidences are final
   * @param best the highest confidences, which with that length decide how all are corrected
   * @param bestMarginal about the highest confidence of the hits that it did not reach
   */
  public record Totals(long frames, List<Double> best, double bestMarginal, List<Tally> tallies) {}

  /**
   * The languages that a shard searched.
   *
   * @param frames the length of the speech in each
   * @param framesWithoutText the length that a term without a pronunciation could not be looked for
   *     in
   * @param pronunciations those that were used in other speech than English, or for foreign names
   * @param byTextAlone the languages in which some term had no pronunciation
   */
  public record Coverage(
      Map<String, Long> frames,
      long framesWithoutText,
      List<Answer.Way> pronunciations,
      Set<String> byTextAlone) {}

  /**
   * One shard's result, from its best hit to one past the end of the requested page.
   *
   * @param more whether the shard stopped searching before its right hits ran out
   * @param fields the metadata fields that the shard knows, if the query names any
   */
  public record Part(
      List<Ranked> hits,
      boolean more,
      boolean cutShort,
      boolean empty,
      List<String> warnings,
      Set<String> fields,
      Totals totals,
      Coverage coverage) {
    public Part(
        List<Ranked> hits,
        boolean more,
        boolean cutShort,
        boolean empty,
        List<String> warnings,
        Set<String> fields) {
      this(
          hits,
          more,
          cutShort,
          empty,
          warnings,
          fields,
          new Totals(
              0,
              List.of(),
              -1,
              List.of(
                  new Tally(
                      Map.of(), hits.stream().map(ranked -> ranked.hit().confidence()).toList()))),
          new Coverage(Map.of(), 0, List.of(), Set.of()));
    }
  }

  private final String text;
  private final SearchOptions options;
  private final QueryPlan plan;
  private final ParsedQuery parsed;
  private final HitCounter counter;

  /** Throws {@link QueryException} if the text is not a query. */
  public Search(String text, SearchOptions options) {
    this.text = text;
    this.options = options;
    plan = QueryPlan.of(text, options.lexicon(), options.inflections());
    counter = new HitCounter(options.facets());
    parsed = plan.query();
  }

  public List<Answer.Way> pronunciations() {
    return pronunciationsOf(parsed.terms());
  }

  /** Searches one shard. */
  public Part in(Snapshot part) throws IOException {
    return in(part, knownFields(part.catalogue()));
  }

  private Part in(Snapshot part, Set<String> fields) throws IOException {
    Catalogue catalogue = part.catalogue();
    SearchSettings settings = options.forIndex(part).settings(part.header());
    Ranking ranking = plan.run(part.searcher(), settings, null);
    boolean isFinal = settings.spotter().prior().equals(QueryPrior.NONE);
    var totals =
        new Totals(
            isFinal ? 0 : ranking.evidence().frames(),
            ranking.evidence().best(),
            ranking.bestMarginal(),
            counter.tally(ranking.found(), part));
    LanguageReport report = ranking.languages();
    boolean empty = ranking.hits().isEmpty() && catalogue.isEmpty();
    return new Part(
        HitBuilder.of(ranking.hits(), part),
        !ranking.complete(),
        ranking.cutShort(),
        empty,
        ranking.warnings(),
        fields,
        totals,
        new Coverage(
            report.frames(),
            report.framesWithoutText(),
            report.pronunciations(),
            report.byTextAlone()));
  }

  /** Searches an unsharded index. An unknown field is refused before any searching is done. */
  Answer searchWholeIndex(Snapshot whole) throws IOException {
    Set<String> fields = knownFields(whole.catalogue());
    requireFields(fields);
    return answer(List.of(in(whole, fields)));
  }

  /** Merges the results of all shards, and corrects the confidences by what all have seen. */
  public Answer answer(List<Part> parts) {
    requireFields(parts.stream().flatMap(part -> part.fields().stream()).toList());
    DoubleUnaryOperator correction = correction(parts);
    List<Ranked> ranking =
        Ranking.order(
            parts.stream().flatMap(part -> part.hits().stream()).toList(),
            Ranked::tier,
            BEST_FIRST);
    CorrectedPage<Hit> page =
        CorrectedPage.of(
            ranking.stream().map(Ranked::hit).toList(),
            correction,
            options,
            Hit::confidence,
            Hit::withConfidence);
    boolean cutShort = parts.stream().anyMatch(Part::cutShort);
    boolean complete = parts.stream().noneMatch(Part::more);
    boolean more = page.more() || (!complete && !cutShort);
    var languages = new LanguageNotes(parsed.terms(), parts.stream().map(Part::coverage).toList());
    Set<String> warnings = warnings(parts, languages);
    warnings.addAll(languages.warnings(page.any()));
    double unreached =
        parts.stream().mapToDouble(part -> part.totals().bestMarginal()).max().orElse(-1);
    if (!more
        && !cutShort
        && options.minConfidence() < Answer.Counts.LIKELY
        && unreached >= 0
        && correction.applyAsDouble(unreached) >= options.minConfidence()) {
      warnings.add(
          "Only the best-matching places were judged, so hits with a low confidence may be missing.");
    }
    if (!page.any()
        && bestUncorrected(parts) >= Math.max(Answer.Counts.LIKELY, options.minConfidence())) {
      warnings.add(
          "Some places sound like this, but in so much speech they may be chance. Lower the least confidence to see them.");
    }
    Answer.Counts counts =
        counter.count(
            parts.stream().flatMap(part -> part.totals().tallies().stream()).toList(),
            confidence -> correction.applyAsDouble(confidence) >= Answer.Counts.LIKELY,
            complete,
            warnings);
    return new Answer(
        text,
        languages.pronunciations(pronunciations()),
        page.hits(),
        more,
        cutShort,
        List.copyOf(warnings),
        counts);
  }

  private static double bestUncorrected(List<Part> parts) {
    return parts.stream()
        .flatMap(part -> part.totals().best().stream())
        .max(Double::compare)
        .orElse(0.0);
  }

  private DoubleUnaryOperator correction(List<Part> parts) {
    QueryPrior.Evidence evidence =
        parts.stream()
            .map(part -> new QueryPrior.Evidence(part.totals().frames(), part.totals().best()))
            .reduce(QueryPrior.Evidence.NONE, QueryPrior.Evidence::plus);
    return (evidence.frames() == 0 ? QueryPrior.NONE : options.prior()).correction(evidence);
  }

  private Set<String> warnings(List<Part> parts, LanguageNotes languages) {
    Set<String> warnings =
        new LinkedHashSet<>(languages.hasEnglish() ? parsed.clause().warnings() : List.of());
    parts.forEach(part -> warnings.addAll(part.warnings()));
    if (!parts.stream().allMatch(part -> part.warnings().contains(DocFilter.NONE_PASSES))) {
      warnings.remove(DocFilter.NONE_PASSES);
    }
    if (plan.minPhonemes() < MIN_RELIABLE_PHONEMES) {
      warnings.add(
          "This query is too short to be found reliably. Add a word that was said next to it.");
    }
    if (parts.stream().anyMatch(Part::cutShort)) {
      warnings.add("The search ran out of time, so hits may be missing. Narrow it with a filter.");
    }
    if (parts.stream().allMatch(Part::empty)) {
      warnings.add("The index holds no recordings yet.");
    }
    return warnings;
  }

  /** The fields that a shard knows. Its recordings are read only if the search names a field. */
  private Set<String> knownFields(Catalogue catalogue) throws IOException {
    return parsed.fields().isEmpty() && counter.metadataFields().isEmpty()
        ? RecordingFields.BUILT_IN
        : catalogue.fields();
  }

  private void requireFields(Collection<String> known) {
    parsed.requireFields(known);
    for (String field : counter.metadataFields()) {
      if (!known.contains(field) || !FilterText.canSelect(field)) {
        throw new QueryException(
            "hits cannot be counted by '"
                + field
                + "'. They can by: "
                + Stream.concat(
                        Stream.of(HitCounter.RECORDING, HitCounter.YEAR, HitCounter.LANGUAGE),
                        known.stream().filter(FilterText::canSelect).sorted())
                    .distinct()
                    .collect(joining(", ")));
      }
    }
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
}
