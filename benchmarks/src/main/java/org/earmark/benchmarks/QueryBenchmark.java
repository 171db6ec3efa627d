package org.earmark.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.earmark.indexer.Utterances;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.Posteriorgram;

/** Times a list of queries on an index, and holds the candidate stage against a full scan. */
final class QueryBenchmark {
  private static final SearchOptions TOP = SearchOptions.DEFAULTS.withLimit(20);

  /** A full scan is slow, so it gets one query in so many. */
  private static final int SCANNED_EVERY = 4;

  final DescriptiveStatistics millis = new DescriptiveStatistics();

  /** Both for the queries that were also scanned for. */
  double candidateMillis;

  double scanMillis;
  int scans;

  /** At least: a column that two outlines share is read for each. */
  int scannedColumns;

  int scanHits;
  int keptHits;

  /** Summed over the hits. One that is not kept may have given way to a surer one. */
  double scanConfidence;

  double candidateConfidence;

  /** The warming queries are others, so that only the code and the disk cache are warm. */
  QueryBenchmark(Searcher searcher, List<String> warming, List<String> queries) throws IOException {
    for (int n = 0; n < warming.size(); n++) {
      searcher.search(warming.get(n), TOP.withExhaustive(n % 40 == 0));
    }
    for (int n = 0; n < queries.size(); n++) {
      long began = System.nanoTime();
      Answer answer = searcher.search(queries.get(n), TOP);
      double taken = (System.nanoTime() - began) / 1e6;
      millis.addValue(taken);
      if (n % SCANNED_EVERY == 0) {
        began = System.nanoTime();
        List<Hit> truth = searcher.search(queries.get(n), TOP.withExhaustive(true)).hits();
        scanMillis += (System.nanoTime() - began) / 1e6;
        candidateMillis += taken;
        scans++;
        scannedColumns +=
            (int)
                answer.pronunciations().stream()
                    .flatMapToInt(
                        way ->
                            IntStream.concat(
                                IntStream.of(Posteriorgram.BOUNDARY),
                                IntStream.of(Utterances.columnsToScan(way.pronunciation()))))
                    .distinct()
                    .count();
        scanHits += truth.size();
        scanConfidence += truth.stream().mapToDouble(Hit::confidence).sum();
        candidateConfidence += answer.hits().stream().mapToDouble(Hit::confidence).sum();
        keptHits +=
            (int)
                truth.stream()
                    .filter(hit -> answer.hits().stream().anyMatch(own -> same(own, hit)))
                    .count();
      }
    }
  }

  private static boolean same(Hit a, Hit b) {
    return a.recording().id().equals(b.recording().id())
        && a.startSeconds() < b.endSeconds()
        && b.startSeconds() < a.endSeconds();
  }
}
