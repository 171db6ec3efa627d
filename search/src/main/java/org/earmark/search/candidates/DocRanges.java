package org.earmark.search.candidates;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;

/** Splits an index's documents into one slice per core, for parallel work. */
public final class DocRanges {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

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
  public static <T> List<T> map(IndexReader index, boolean parallel, Work<T> work)
      throws IOException {
    int slices = parallel ? CORES : 1;
    try {
      return IntStream.range(0, slices)
          .parallel()
          .mapToObj(slice -> run(work, ranges(index, slice, slices)))
          .toList()
          .stream()
          .flatMap(List::stream)
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static <T> List<T> run(Work<T> work, List<Range> ranges) {
    try {
      return work.on(ranges);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Range> ranges(IndexReader index, int slice, int slices) {
    int from = (int) ((long) index.maxDoc() * slice / slices);
    int to = (int) (index.maxDoc() * (slice + 1L) / slices);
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
