package org.earmark.search.execution;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.queryparser.flexible.core.nodes.QueryNode;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.earmark.language.UserLexicon;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.RankedSpan;
import org.earmark.search.syntax.ClauseBuilder;
import org.earmark.search.syntax.ParsedQuery;
import org.earmark.search.syntax.QuerySyntax;
import org.jspecify.annotations.Nullable;

/** A query that is ready to run on any index. {@link #of} shows all of its stages in order. */
public final class QueryPlan {
  private interface Execution {
    Ranking run(SearchContext context, DocFilter filter) throws IOException;
  }

  private final ParsedQuery query;
  private final Execution execution;

  private QueryPlan(ParsedQuery query, Execution execution) {
    this.query = query;
    this.execution = execution;
  }

  /**
   * Builds the query pipeline: parse, pronounce, candidates, fast pass, rerank, combine. The first
   * two stages run now, and the rest each time that the plan runs.
   */
  public static QueryPlan of(String text, UserLexicon lexicon, boolean inflections) {
    QueryNode tree = QuerySyntax.parse(text);
    ParsedQuery query = ClauseBuilder.pronounce(text, tree, lexicon, inflections);
    Execution execution =
        (context, filter) -> {
          PatternSearch search =
              (further, pattern, docs, depth) -> {
                List<RankedSpan> spans = List.of();
                boolean fromSample = false;
                for (CandidateGenerator generator :
                    Stream.concat(Stream.of(context.generator()), further.stream()).toList()) {
                  Candidates candidates = generator.generate(pattern, docs, depth);
                  fromSample |= candidates.isSample();
                  spans =
                      RankedSpan.union(
                          spans, context.scanner().bestSpans(pattern, candidates, depth));
                }
                return new PatternSearch.Spans(spans, fromSample);
              };
          // This reranks the spans, and combines the terms' hits by the operators.
          return Ranking.of(
              context,
              new TermSearcher(context, search, lexicon, inflections),
              query.clause(),
              filter);
        };
    return new QueryPlan(query, execution);
  }

  public ParsedQuery query() {
    return query;
  }

  /** The number of phonemes that must occur for the query to match. */
  public int minPhonemes() {
    return ClauseExecutor.minPhonemes(query.clause());
  }

  /** Searches the utterances that match a Lucene query, or all of them without one. */
  public Ranking run(IndexSearcher searcher, SearchSettings settings, @Nullable Query within)
      throws IOException {
    SearchContext context = SearchContext.start(searcher, settings);
    DocFilter filter = within == null ? DocFilter.ALL : DocFilter.matching(searcher, within);
    if (!settings.recordingId().isEmpty()) {
      filter =
          filter.narrow(
              searcher.getIndexReader(),
              List.of(settings.recordingId()),
              (id, channel, span) -> true);
    }
    return execution.run(context, filter);
  }
}
