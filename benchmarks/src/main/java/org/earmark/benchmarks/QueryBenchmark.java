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

/**
 * Times a list of queries on an index, and compares the speed and the hits of candidate generation
 * with those of an exhaustive scan.
 */
final class QueryBenchmark {
  private static final SearchOptions TOP = SearchOptions.DEFAULTS.withLimit(20);

  /** An exhaustive scan is slow, so it is run for only one in this many queries. */
  private static final int SCANNED_EVERY = 4;

  final DescriptiveStatistics millis = new DescriptiveStatistics();

  /** This total and {@link #scanMillis} cover only the queries that were also run exhaustively. */
  double candidateMillis;

  double scanMillis;
  int scans;

  /**
   * The number of posteriorgram columns that the scans read. It is a lower bound: a column that two
   * pronunciation patterns share counts once here, but is read for each.
   */
  int scannedColumns;

  int scanHits;
  int keptHits;

  /**
   * This and {@link #candidateConfidence} are sums over all hits. They complement {@link
   * #keptHits}, since a hit may be missing only because a more confident one displaced it.
   */
  double scanConfidence;

  double candidateConfidence;

  /**
   * Runs the benchmark. The warm-up queries must differ from the timed ones, so that only the JIT
   * compiler and the disk cache are warm.
   */
  QueryBenchmark(Searcher searcher, List<String> warmUpQueries, List<String> queries)
      throws IOException {
    for (int n = 0; n < warmUpQueries.size(); n++) {
      searcher.search(warmUpQueries.get(n), TOP.withExhaustive(n % 40 == 0));
    }
    for (int n = 0; n < queries.size(); n++) {
      long startNanos = System.nanoTime();
      Answer answer = searcher.search(queries.get(n), TOP);
      double elapsedMillis = (System.nanoTime() - startNanos) / 1e6;
      millis.addValue(elapsedMillis);
      if (n % SCANNED_EVERY == 0) {
        startNanos = System.nanoTime();
        List<Hit> exhaustiveHits = searcher.search(queries.get(n), TOP.withExhaustive(true)).hits();
        scanMillis += (System.nanoTime() - startNanos) / 1e6;
        candidateMillis += elapsedMillis;
        scans++;
        scannedColumns +=
            (int)
                answer.pronunciations().stream()
                    .flatMapToInt(
                        variant ->
                            IntStream.concat(
                                IntStream.of(Posteriorgram.BOUNDARY),
                                IntStream.of(Utterances.columnsToScan(variant.pronunciation()))))
                    .distinct()
                    .count();
        scanHits += exhaustiveHits.size();
        scanConfidence += exhaustiveHits.stream().mapToDouble(Hit::confidence).sum();
        candidateConfidence += answer.hits().stream().mapToDouble(Hit::confidence).sum();
        keptHits +=
            (int)
                exhaustiveHits.stream()
                    .filter(hit -> answer.hits().stream().anyMatch(found -> same(found, hit)))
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
