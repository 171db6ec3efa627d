package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.search.candidates.TrigramChains.Chain;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * Selects the utterances with the best-scoring {@link TrigramChains} for a keyword, and the windows
 * around those chains. In a small index, every utterance with a matching trigram is selected. In a
 * large one their number grows with the square root of its size, so the score threshold rises.
 * These index statistics never affect a hit's confidence.
 */
final class TrigramCandidates implements Candidates {
  /**
   * With fewer trigrams, one misrecognised phoneme would lose the keyword, so every utterance is
   * scanned instead.
   */
  private static final int MIN_TRIGRAMS = 2;

  /**
   * About this many utterances are selected, or as many as the next constant gives if that is more.
   */
  private static final int MIN_UTTERANCES = 2000;

  /** A large index selects this many times the square root of its size. */
  private static final int UTTERANCES_PER_ROOT = 6;

  /** A deep search selects at least this many utterances for each span that it keeps. */
  private static final double UTTERANCES_PER_SPAN = 5;

  /** A keyword with more steps than this is more distinctive, so it needs fewer candidates. */
  private static final int TYPICAL_STEPS = 8;

  private static final int MAX_STEPS = 13;

  /** In a smaller index, scoring finishes before a second thread has started. */
  private static final int PARALLEL_THRESHOLD = 2 * TrigramChains.BLOCK_SIZE;

  /**
   * One slice's result: a histogram of its utterances' best scores, and the chains that may reach
   * the threshold.
   */
  private static final class SliceScores {
    final int[] histogram = new int[TrigramChains.MAX_SCORE + 1];
    final List<Chain> chains = new ArrayList<>();

    /** Whether some utterances were too poor to be scored, and are not in the histogram. */
    boolean skipped;
  }

  /** The selected windows, sorted by document. */
  final List<Windows> selected = new ArrayList<>();

  /** Whether some utterances with matching trigrams were not selected. */
  private final boolean truncated;

  private final PronunciationPattern pattern;
  private final DocFilter filter;
  private final List<QueryTrigram> trigrams;
  private final double targetCount;

  TrigramCandidates(
      IndexSearcher searcher, PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException {
    this(
        searcher,
        pattern,
        filter,
        Math.max(
            depth.factor()
                * targetCount(
                    Math.min(searcher.getIndexReader().numDocs(), filter.size()), pattern),
            UTTERANCES_PER_SPAN * depth.spansFor(pattern)));
  }

  /** Selects about {@code targetCount} utterances. */
  TrigramCandidates(
      IndexSearcher searcher, PronunciationPattern pattern, DocFilter filter, double targetCount)
      throws IOException {
    IndexReader index = searcher.getIndexReader();
    this.pattern = pattern;
    this.filter = filter;
    this.targetCount = targetCount;
    trigrams = QueryTrigram.of(pattern, index);
    List<SliceScores> counts =
        DocRanges.map(
            searcher, index.maxDoc() > PARALLEL_THRESHOLD, ranges -> List.of(count(ranges)));
    int[] histogram = new int[TrigramChains.MAX_SCORE + 1];
    Arrays.setAll(
        histogram, score -> counts.stream().mapToInt(slice -> slice.histogram[score]).sum());
    int threshold = threshold(histogram);
    counts.forEach(slice -> select(slice.chains, threshold));
    truncated =
        counts.stream().anyMatch(slice -> slice.skipped)
            || Arrays.stream(histogram).sum() > selected.size();
  }

  static boolean canFind(Pronunciation keyword) {
    return QueryTrigram.countIn(keyword) >= MIN_TRIGRAMS;
  }

  @Override
  public int utteranceCount() {
    return selected.size();
  }

  @Override
  public boolean truncated() {
    return truncated;
  }

  @Override
  public List<Windows> in(DocRanges.Range range) {
    int base = range.segment().docBase;
    return selected.subList(firstFrom(base + range.from()), firstFrom(base + range.to()));
  }

  private int firstFrom(int doc) {
    int at =
        Collections.binarySearch(
            selected, new Windows(doc, List.of()), Comparator.comparingInt(Windows::doc));
    return at < 0 ? -at - 1 : at;
  }

  private static double targetCount(int utterances, PronunciationPattern pattern) {
    double lengthFactor =
        TYPICAL_STEPS / (double) Math.max(TYPICAL_STEPS, Math.min(pattern.length, MAX_STEPS));
    return Math.max(MIN_UTTERANCES, UTTERANCES_PER_ROOT * Math.sqrt(utterances))
        * lengthFactor
        * lengthFactor
        * Math.sqrt(pattern.weight());
  }

  /** Returns a lower bound of the threshold. It can only rise as more utterances are counted. */
  private int lowerBound(int[] histogram) {
    int score = histogram.length;
    for (int count = 0; score > 1 && count < targetCount; ) {
      count += histogram[--score];
    }
    return score;
  }

  /**
   * Returns the minimum score to select. Utterances that tie at the cut-off are all kept or all
   * dropped. They are kept if the total stays within twice the target, or if less than a quarter of
   * the target would remain without them.
   */
  private int threshold(int[] histogram) {
    int minScore = lowerBound(histogram);
    int above = Arrays.stream(histogram, minScore + 1, histogram.length).sum();
    return above + histogram[minScore] <= 2 * targetCount || 4.0 * above < targetCount
        ? minScore
        : minScore + 1;
  }

  private SliceScores count(List<DocRanges.Range> ranges) throws IOException {
    var count = new SliceScores();
    var chains = new TrigramChains(pattern);
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      var scorer = new BlockScorer(range.segment(), trigrams, filter);
      for (int from = filter.nextDoc(base + range.from()) - base, to;
          from < range.to();
          from = filter.nextDoc(base + to) - base) {
        to = Math.min(from + TrigramChains.BLOCK_SIZE, range.to());
        int minScore = lowerBound(count.histogram);
        count.skipped |= scorer.score(from, to, minScore, chains);
        for (int n = 0; n < to - from; n++) {
          if (chains.best(n) >= minScore) {
            count.histogram[chains.best(n)]++;
            chains.forEachChain(n, base + from + n, minScore, count.chains::add);
          } else {
            count.skipped |= chains.best(n) > 0;
          }
        }
        chains.clear();
      }
    }
    return count;
  }

  /** Selects the windows of the chains that reach the threshold. Chains are sorted by document. */
  private void select(List<Chain> chains, int threshold) {
    chains.removeIf(chain -> chain.score() < threshold);
    for (int from = 0, to = 0; from < chains.size(); from = to) {
      int doc = chains.get(from).doc();
      while (to < chains.size() && chains.get(to).doc() == doc) {
        to++;
      }
      selected.add(new Windows(doc, windows(chains.subList(from, to))));
    }
  }

  private static List<FrameSpan> windows(List<Chain> chains) {
    if (chains.size() == 1) {
      return List.of(chains.get(0).window());
    }
    chains.sort(Comparator.comparingInt(Chain::start));
    List<FrameSpan> windows = new ArrayList<>();
    for (Chain chain : chains) {
      int last = windows.size() - 1;
      if (last >= 0 && chain.start() <= windows.get(last).end()) {
        windows.set(last, windows.get(last).union(chain.window()));
      } else {
        windows.add(chain.window());
      }
    }
    return windows;
  }
}
