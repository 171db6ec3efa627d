package org.earmark.search.execution;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.DocRanges;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.spotter.Phoneme;

/** Reranks with a keyword spotter, on all cores, until the deadline. */
record SpotterReranker(IndexSearcher searcher, SpotterConfig config, Deadline deadline)
    implements Reranker {
  @Override
  public Set<Phoneme> columns(PronunciationPattern pattern) {
    Set<Phoneme> columns = EnumSet.noneOf(Phoneme.class);
    pattern.pronunciations.forEach(
        pronunciation ->
            config
                .byNetwork()
                .values()
                .forEach(
                    fitted ->
                        columns.addAll(
                            fitted.spotter().readsEveryColumn(pronunciation)
                                ? Phoneme.ALL
                                : fitted.model().columns(pronunciation))));
    return columns;
  }

  @Override
  public List<Result> rerank(List<SpanMatch> matches) throws IOException {
    return DocRanges.mapParts(searcher, matches, this::judge);
  }

  private List<Result> judge(List<SpanMatch> matches) {
    return matches.stream()
        .filter(match -> deadline.allowsReranking())
        .flatMap(
            match ->
                config
                    .of(match.source().network())
                    .spotter()
                    .judge(match.candidate())
                    .map(detection -> new Result(match, detection))
                    .stream())
        .toList();
  }
}
