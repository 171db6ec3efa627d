package org.earmark.search.candidates;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;

/** Shares the documents of an index out among the cores. */
public final class DocRanges {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Some of one segment's documents, by their numbers in the segment. */
  public record Range(LeafReaderContext segment, int from, int to) {}

  public interface Work<T> {
    List<T> on(List<Range> ranges) throws IOException;
  }

  private DocRanges() {}

  /** Does the work on each part, at once if it is worth it, and joins the results in order. */
  public static <T> List<T> map(IndexReader index, boolean worthIt, Work<T> work)
      throws IOException {
    int parts = worthIt ? CORES : 1;
    try {
      return IntStream.range(0, parts)
          .parallel()
          .mapToObj(part -> run(work, ranges(index, part, parts)))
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

  private static List<Range> ranges(IndexReader index, int part, int parts) {
    int from = (int) ((long) index.maxDoc() * part / parts);
    int to = (int) (index.maxDoc() * (part + 1L) / parts);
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
