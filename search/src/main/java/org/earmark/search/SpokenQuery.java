package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.earmark.indexer.Catalogue;
import org.earmark.search.execution.QueryPlan;
import org.earmark.search.execution.Ranking;
import org.earmark.search.execution.ScoredHit;
import org.earmark.search.execution.ScoredHitsQuery;
import org.earmark.search.execution.SearchSettings;
import org.earmark.spotter.SpotterModel;
import org.jspecify.annotations.Nullable;

/**
 * A search of speech as one Lucene query. It matches the utterances that hold its best hits, and
 * scores each by the confidence of the best. That is a probability, so scores from different
 * indexes can be compared.
 *
 * <p>Like Lucene's nearest-neighbour queries, it keeps only as many hits as its options say, and
 * finds them when it is rewritten. So give it a filter through {@link #within}: a sibling clause in
 * a Boolean query would only post-filter the hits that were already chosen.
 */
public final class SpokenQuery extends Query {
  /** A hit, in the Lucene document of its utterance. */
  public record Occurrence(
      int doc, int channel, double startSeconds, double endSeconds, double confidence) {}

  private final QueryPlan plan;
  private final SpotterModel spotter;
  private final SearchOptions options;
  private final @Nullable Query filter;

  /**
   * Parses and pronounces the text.
   *
   * @param spotter the spotter weights of the model that analysed the speech
   * @throws QueryException if the text is not a query
   */
  public SpokenQuery(String text, SpotterModel spotter, SearchOptions options) {
    this(QueryPlan.of(text, options.lexicon(), options.inflections()), spotter, options, null);
  }

  private SpokenQuery(
      QueryPlan plan, SpotterModel spotter, SearchOptions options, @Nullable Query filter) {
    this.plan = plan;
    this.spotter = spotter;
    this.options = options;
    this.filter = filter;
  }

  /** Returns this query with a pre-filter on the utterances, which replaces any earlier filter. */
  public SpokenQuery within(Query utterances) {
    return new SpokenQuery(plan, spotter, options, utterances);
  }

  /** Runs the search and gives the hits themselves, the best first. */
  public List<Occurrence> occurrences(IndexSearcher searcher) throws IOException {

    return run(searcher).stream()
        .map(
            hit ->
                new Occurrence(
                    hit.doc(),
                    hit.channel(),
                    hit.span().startSeconds(),
                    hit.span().endSeconds(),
                    hit.confidence()))
        .toList();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {

    return new ScoredHitsQuery(searcher, run(searcher));
  }

  private List<ScoredHit> run(IndexSearcher searcher) throws IOException {
    if (!plan.query().fields().isEmpty()) {
      plan.query().requireFields(new Catalogue(searcher).fields());
    }
    SearchSettings settings = options.settings(spotter);
    Ranking ranking = plan.run(searcher, settings, filter);
    DoubleUnaryOperator correction = settings.spotter().prior().correction(ranking.evidence());
    return CorrectedPage.of(
            ranking.hits().stream().map(Ranking.Tiered::hit).toList(),
            correction,
            options,
            ScoredHit::confidence,
            ScoredHit::withConfidence)
        .hits();
  }

  private String text() {
    return plan.query().text();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "spoken(" + text() + ")" + (filter == null ? "" : " within " + filter);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpokenQuery that
        && text().equals(that.text())
        && spotter.equals(that.spotter)
        && options.equals(that.options)
        && Objects.equals(filter, that.filter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), text(), spotter, options, filter);
  }
}
