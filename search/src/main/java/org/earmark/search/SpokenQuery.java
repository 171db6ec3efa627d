package org.earmark.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.earmark.indexer.Catalogue;
import org.earmark.spotter.SpotterModel;
import org.jspecify.annotations.Nullable;

/**
 * A search of speech as one Lucene query. It matches the utterances that hold its best hits, and
 * scores each by the confidence of the best, which uses no statistics of the index.
 *
 * <p>Like Lucene's nearest-neighbour queries, it keeps only as many hits as its options say, and
 * finds them when it is rewritten. So give it a filter through {@link #within}: one beside it in a
 * Boolean query would only thin the hits that were already chosen.
 */
public final class SpokenQuery extends Query {
  /** A hit, in the Lucene document of its utterance. */
  public record Occurrence(
      int doc, int channel, double startSeconds, double endSeconds, double confidence) {}

  private final String text;
  private final QueryReader.Parsed parsed;
  private final SpotterModel spotter;
  private final SearchOptions options;
  private final @Nullable Query filter;

  /**
   * Parses and pronounces the text.
   *
   * @param spotter that of the model that analysed the speech
   * @throws QueryException if the text is not a query
   */
  public SpokenQuery(String text, SpotterModel spotter, SearchOptions options) {
    this(text, QueryReader.read(text, options.lexicon()), spotter, options, null);
  }

  SpokenQuery(
      String text,
      QueryReader.Parsed parsed,
      SpotterModel spotter,
      SearchOptions options,
      @Nullable Query filter) {
    this.text = text;
    this.parsed = parsed;
    this.spotter = spotter;
    this.options = options;
    this.filter = filter;
  }

  /** The same search, in only the utterances that a query matches. It replaces an earlier one. */
  public SpokenQuery within(Query utterances) {
    return new SpokenQuery(text, parsed, spotter, options, utterances);
  }

  /** Runs the search and gives the hits themselves, the best first. */
  public List<Occurrence> occurrences(IndexSearcher searcher) throws IOException {
    Search.requireFields(text, parsed, Search.fieldsIn(new Catalogue(searcher), parsed));
    return run(searcher).findings().stream()
        .map(
            f ->
                new Occurrence(
                    f.doc(),
                    f.channel(),
                    f.span().startSeconds(),
                    f.span().endSeconds(),
                    f.confidence()))
        .toList();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Search.requireFields(text, parsed, Search.fieldsIn(new Catalogue(searcher), parsed));
    return run(searcher);
  }

  FindingsQuery run(IndexSearcher searcher) throws IOException {
    var deadline = new Deadline(options.timeBudget());
    var evaluation = new Evaluation(searcher, options.judge(spotter), options, deadline);
    Scope scope = filter == null ? Scope.EVERYTHING : Scope.matching(searcher, filter);
    if (!options.recordingId().isEmpty()) {
      scope =
          scope.narrow(
              searcher.getIndexReader(),
              List.of(options.recordingId()),
              (id, channel, span) -> true);
    }
    List<Finding> found = evaluation.find(parsed.clause(), scope);
    List<Finding> page = found.stream().skip(options.offset()).limit(options.limit()).toList();
    return new FindingsQuery(
        page,
        found.size() > options.offset() + options.limit(),
        deadline.cutShort(),
        List.copyOf(evaluation.warnings()));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "spoken(" + text + ")" + (filter == null ? "" : " within " + filter);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SpokenQuery that
        && text.equals(that.text)
        && spotter.equals(that.spotter)
        && options.equals(that.options)
        && Objects.equals(filter, that.filter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), text, spotter, options, filter);
  }
}
