package org.earmark.search.candidates;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.kernel.Kernel;

/** The second stage of a search: runs the {@link FastPass} over candidates, on all cores. */
public record FastPassScanner(IndexSearcher searcher, Deadline deadline) {
  /**
   * Up to this many utterances the scan uses one thread, because a second would only repeat the
   * first one's early work.
   */
  private static final int PARALLEL_THRESHOLD = 1500;

  /** Returns at most {@code maxSpans} spans among the candidates, best first. */
  public List<RankedSpan> bestSpans(
      PronunciationPattern pattern, Candidates candidates, int maxSpans) throws IOException {
    if (candidates.utteranceCount() == 0) {
      return List.of();
    }
    List<FastPass.Match> matches =
        DocRanges.map(
                searcher,
                candidates.utteranceCount() > PARALLEL_THRESHOLD,
                ranges -> scan(ranges, pattern, maxSpans, candidates))
            .stream()
            .sorted(FastPass.BEST_FIRST)
            .limit(maxSpans)
            .toList();
    int firstMarginal = maxSpans - RankedSpan.marginOf(maxSpans);
    return IntStream.range(0, matches.size())
        .mapToObj(rank -> new RankedSpan(matches.get(rank), rank >= firstMarginal))
        .toList();
  }

  private List<FastPass.Match> scan(
      List<DocRanges.Range> ranges,
      PronunciationPattern pattern,
      int maxSpans,
      Candidates candidates)
      throws IOException {
    var fastPass = new FastPass(pattern.scan, maxSpans, Kernel.PREFERRED);
    var pruner = new WindowPruner(pattern, candidates.truncated());
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (Candidates.Windows next : candidates.in(range)) {
        if (utterances.isUtterance(next.doc() - base)) {
          if (!deadline.allowsScanning()) {
            return fastPass.best();
          }
          pruner.offer(utterances, next.doc() - base, next.windows(), fastPass, next.doc());
        }
      }
    }
    return fastPass.best();
  }
}
