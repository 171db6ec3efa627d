package org.earmark.search.candidates;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOFunction;

/** Splits an index's documents into one slice per core, for work on a searcher's executor. */
public final class DocRanges {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** More tasks than cores keep all cores busy when some items take longer than others. */
  private static final int TASKS_PER_CORE = 4;

  /** A range of segment-local document ids. The end is exclusive. */
  public record Range(LeafReaderContext segment, int from, int to) {}

  public interface Work<T> {
    List<T> on(List<Range> ranges) throws IOException;
  }

  private DocRanges() {}

  /**
   * Runs the work on each slice, or on the whole index if {@code parallel} is false, and
   * concatenates the results in document order.
   */
  public static <T> List<T> map(IndexSearcher searcher, boolean parallel, Work<T> work)
      throws IOException {
    int slices = parallel ? CORES : 1;
    return run(
        searcher, slices, slice -> work.on(ranges(searcher.getIndexReader(), slice, slices)));
  }

  /** Runs the work on consecutive parts of a list, and concatenates the results in order. */
  public static <S, T> List<T> mapParts(
      IndexSearcher searcher, List<S> items, IOFunction<List<S>, List<T>> work) throws IOException {
    int parts = Math.min(items.size(), CORES * TASKS_PER_CORE);
    return run(
        searcher,
        parts,
        part ->
            work.apply(
                items.subList(
                    border(items.size(), part, parts), border(items.size(), part + 1, parts))));
  }

  private static <T> List<T> run(
      IndexSearcher searcher, int count, IOFunction<Integer, List<T>> task) throws IOException {
    List<Callable<List<T>>> tasks =
        IntStream.range(0, count).<Callable<List<T>>>mapToObj(n -> () -> task.apply(n)).toList();
    return searcher.getTaskExecutor().invokeAll(tasks).stream().flatMap(List::stream).toList();
  }

  private static int border(int size, int part, int parts) {
    return (int) ((long) size * part / parts);
  }

  private static List<Range> ranges(IndexReader index, int slice, int slices) {
    int from = border(index.maxDoc(), slice, slices);
    int to = border(index.maxDoc(), slice + 1, slices);
    return index.leaves().stream()
        .map(
            s ->
                new Range(
                    s,
                    Math.max(from - s.docBase, 0),
                    Math.min(to - s.docBase, s.reader().maxDoc())))
        .filter(range -> range.from() < range.to())
        .toList();
  }
}
