package org.earmark.benchmarks;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.earmark.indexer.Utterances;
import org.earmark.search.Answer;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.Posteriorgram;

/**
 * Times a list of queries on an index, and compares their speed with that of an exhaustive scan.
 */
final class QueryBenchmark {

  /** An exhaustive scan is slow, so it is run for only one in this many queries. */
  private static final int SCANNED_EVERY = 10;

  private static final int MAX_WARM_UP_ROUNDS = 5;
  private static final double MAX_COMPILING_SHARE = 0.2;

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

  /**
   * Runs the benchmark. The warm-up queries must differ from the timed ones, so that only the JIT
   * compiler and the disk cache are warm.
   */
  QueryBenchmark(
      Searcher searcher, SearchOptions options, List<String> warmUpQueries, List<String> queries)
      throws IOException {
    warmUp(searcher, options, warmUpQueries);
    for (int n = 0; n < queries.size(); n++) {
      long startNanos = System.nanoTime();
      Answer answer = searcher.search(queries.get(n), options);
      double elapsedMillis = (System.nanoTime() - startNanos) / 1e6;
      millis.addValue(elapsedMillis);
      if (n % SCANNED_EVERY == 0) {
        startNanos = System.nanoTime();
        searcher.search(queries.get(n), options.withExhaustive(true));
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
      }
    }
  }

  /**
   * Repeats the queries until the JIT compiler, which would take one of the cores, is nearly idle.
   */
  private static void warmUp(Searcher searcher, SearchOptions options, List<String> queries)
      throws IOException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int round = 0; round < MAX_WARM_UP_ROUNDS; round++) {
      long startNanos = System.nanoTime();
      long compiledMillis = compiler.getTotalCompilationTime();
      for (int n = 0; n < queries.size(); n++) {
        searcher.search(queries.get(n), options.withExhaustive(n % 100 == 0));
      }
      double busyNanos = 1e6 * (double) (compiler.getTotalCompilationTime() - compiledMillis);
      if (busyNanos < MAX_COMPILING_SHARE * (double) (System.nanoTime() - startNanos)) {
        return;
      }
    }
  }
}
