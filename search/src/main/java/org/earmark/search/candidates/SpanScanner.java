package org.earmark.search.candidates;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.Kernel;
import org.earmark.spotter.wordloop.LoopPass;

/** The second stage of a search: finds the best spans in the candidates, on all cores. */
public record SpanScanner(IndexSearcher searcher, Deadline deadline) {
  /**
   * Up to this many utterances the fast pass uses one thread, because a second would only repeat
   * the first one's early work.
   */
  private static final int PARALLEL_THRESHOLD = 1500;

  /** The same for the loop pass, where it is only what a second thread needs to start. */
  private static final int PARALLEL_LOOP_THRESHOLD = 100;

  /** How many more spans the fast pass keeps where the loop pass then chooses among them. */
  private static final int SPARE_SPANS = 150;

  /** The fast pass trims a keyword's outer phonemes, so the loop pass looks this far past it. */
  private static final int MARGIN_FRAMES = 10;

  /** Returns the best spans among the candidates, best first, and no more than the depth allows. */
  public List<RankedSpan> bestSpans(
      PronunciationPattern pattern, Candidates candidates, Depth depth) throws IOException {
    int maxSpans = depth.spansFor(pattern);
    if (!depth.byWordLoop()) {
      return RankedSpan.ranked(fastPass(pattern, candidates, maxSpans), maxSpans);
    }
    // Over whole utterances the fast pass is several times as quick, since it has SIMD kernels.
    Candidates windows =
        candidates instanceof AllUtterances
            ? around(fastPass(pattern, candidates, maxSpans + SPARE_SPANS))
            : candidates;
    return RankedSpan.ranked(loopPass(pattern, windows, maxSpans), maxSpans);
  }

  private List<ScoredSpan> fastPass(PronunciationPattern pattern, Candidates candidates, int keep)
      throws IOException {
    return best(
        candidates,
        keep,
        PARALLEL_THRESHOLD,
        ranges -> {
          var pass = new FastPass(pattern.scan, keep, Kernel.PREFERRED);
          scan(
              ranges,
              pattern,
              candidates,
              (segment, doc, base, columns, window) ->
                  pass.offerColumns(base + doc, columns, window));
          return pass.best().stream()
              .map(match -> new ScoredSpan(match.utterance(), match.span(), match.score()))
              .toList();
        });
  }

  private List<ScoredSpan> loopPass(PronunciationPattern pattern, Candidates candidates, int keep)
      throws IOException {
    return best(
        candidates,
        keep,
        PARALLEL_LOOP_THRESHOLD,
        ranges -> {
          var pass = new LoopPass(pattern.phonemeScan, pattern.phonemeColumns, keep);
          scan(
              ranges,
              pattern,
              candidates,
              (segment, doc, base, columns, window) ->
                  pass.offer(base + doc, columns, segment.wordLoop(doc), window));
          return pass.best().stream()
              .map(match -> new ScoredSpan(match.utterance(), match.span(), match.score()))
              .toList();
        });
  }

  private List<ScoredSpan> best(
      Candidates candidates, int keep, int parallelThreshold, DocRanges.Work<ScoredSpan> work)
      throws IOException {
    return candidates.utteranceCount() == 0
        ? List.of()
        : DocRanges.map(searcher, candidates.utteranceCount() > parallelThreshold, work).stream()
            .sorted(ScoredSpan.BEST_FIRST)
            .limit(keep)
            .toList();
  }

  private void scan(
      List<DocRanges.Range> ranges,
      PronunciationPattern pattern,
      Candidates candidates,
      WindowPruner.Sink sink)
      throws IOException {
    var pruner = new WindowPruner(pattern, candidates.truncated(), sink);
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (Candidates.Windows next : candidates.in(range)) {
        if (utterances.isUtterance(next.doc() - base)) {
          if (!deadline.allowsScanning()) {
            return;
          }
          pruner.offer(utterances, next.doc() - base, base, next.windows());
        }
      }
    }
  }

  private static Candidates around(List<ScoredSpan> spans) {
    Map<Integer, List<FrameSpan>> byDoc =
        spans.stream()
            .collect(
                groupingBy(
                    ScoredSpan::doc,
                    TreeMap::new,
                    mapping(next -> next.span().widen(MARGIN_FRAMES), toList())));
    return new ListedCandidates(
        byDoc.entrySet().stream()
            .map(
                entry -> new Candidates.Windows(entry.getKey(), FrameSpan.joined(entry.getValue())))
            .toList());
  }
}
