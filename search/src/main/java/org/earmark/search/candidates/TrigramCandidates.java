package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.search.candidates.TrigramChains.Chain;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * Selects the utterances with the best-scoring {@link TrigramChains} for a keyword, and the windows
 * around those chains. Only those with the highest {@link TrigramSums} are scored. In a small
 * index, every utterance with a matching trigram is selected. In a large one their number grows
 * with the square root of its size, so the score threshold rises. These index statistics never
 * affect a hit's confidence.
 */
final class TrigramCandidates implements Candidates {
  /**
   * With fewer trigrams, one misrecognised phoneme would lose the keyword, so every utterance is
   * scanned instead.
   */
  private static final int MIN_TRIGRAMS = 2;

  /** At least about this many utterances are selected. */
  private static final int MIN_UTTERANCES = 2000;

  /** The same for the loop pass, which wastes fewer of them on near misses. */
  private static final int MIN_LOOP_UTTERANCES = 1200;

  /** A large index selects this many times the square root of its size. */
  private static final int UTTERANCES_PER_ROOT = 5;

  /** A deep search selects at least this many utterances for each span that it keeps. */
  private static final double UTTERANCES_PER_SPAN = 5;

  /** A keyword with more steps than this is more distinctive, so it needs fewer candidates. */
  private static final int TYPICAL_STEPS = 8;

  private static final int MAX_STEPS = 13;

  /** For each utterance that is selected, the chains of about this many are scored. */
  static final int SCORED_PER_SELECTED = 2;

  /** In a smaller index, scoring finishes before a second thread has started. */
  static final int PARALLEL_THRESHOLD = 8192;

  /** One core's part of the index, and the histogram of its sums. */
  private record Slice(List<TrigramSums> sums, ScoreHistogram histogram) {}

  /** A slice's chains, sorted by document, and the histogram of its utterances' best ones. */
  private record Scores(List<Chain> chains, ScoreHistogram histogram) {}

  /** The selected windows, sorted by document. */
  final List<Windows> selected = new ArrayList<>();

  /** Whether some utterances with matching trigrams were not selected. */
  private final boolean truncated;

  private final PronunciationPattern pattern;
  private final List<QueryTrigram> trigrams;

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
                    Math.min(searcher.getIndexReader().numDocs(), filter.size()), pattern, depth),
            UTTERANCES_PER_SPAN * depth.spansFor(pattern)));
  }

  /** Selects about {@code targetCount} utterances. */
  TrigramCandidates(
      IndexSearcher searcher, PronunciationPattern pattern, DocFilter filter, double targetCount)
      throws IOException {
    IndexReader index = searcher.getIndexReader();
    this.pattern = pattern;
    trigrams = QueryTrigram.of(pattern, index);
    boolean parallel = index.maxDoc() > PARALLEL_THRESHOLD;
    List<Slice> slices = DocRanges.map(searcher, parallel, ranges -> List.of(sum(ranges, filter)));
    ScoreHistogram sums = ScoreHistogram.sumOf(slices.stream().map(Slice::histogram).toList());
    int minSum = sums.threshold(SCORED_PER_SELECTED * targetCount);
    List<Scores> scores =
        DocRanges.mapParts(
            searcher,
            slices,
            part ->
                List.of(
                    score(part.stream().flatMap(slice -> slice.sums.stream()).toList(), minSum)));
    int threshold =
        ScoreHistogram.sumOf(scores.stream().map(Scores::histogram).toList())
            .threshold(targetCount);
    scores.forEach(part -> select(part.chains, threshold));
    truncated = sums.from(1) > selected.size();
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

  private static double targetCount(int utterances, PronunciationPattern pattern, Depth depth) {
    double lengthFactor =
        TYPICAL_STEPS / (double) Math.max(TYPICAL_STEPS, Math.min(pattern.length, MAX_STEPS));
    return Math.max(
            depth.byWordLoop() ? MIN_LOOP_UTTERANCES : MIN_UTTERANCES,
            UTTERANCES_PER_ROOT * Math.sqrt(utterances))
        * lengthFactor
        * lengthFactor
        * Math.sqrt(pattern.weight());
  }

  private Slice sum(List<DocRanges.Range> ranges, DocFilter filter) throws IOException {
    List<TrigramSums> sums = new ArrayList<>();
    for (DocRanges.Range range : ranges) {
      sums.add(new TrigramSums(range, trigrams, filter));
    }
    return new Slice(
        sums, ScoreHistogram.sumOf(sums.stream().map(TrigramSums::histogram).toList()));
  }

  private Scores score(List<TrigramSums> ranges, int minSum) throws IOException {
    var scores = new Scores(new ArrayList<>(), new ScoreHistogram());
    var chains = new TrigramChains(pattern);
    for (TrigramSums sums : ranges) {
      DocRanges.Range range = sums.range;
      List<QueryTrigram.InSegment> present =
          QueryTrigram.postings(trigrams, range.segment(), PostingsEnum.POSITIONS);
      for (int doc = sums.nextDoc(range.from(), minSum);
          doc < range.to();
          doc = sums.nextDoc(doc + 1, minSum)) {
        chains.clear();
        for (QueryTrigram.InSegment next : present) {
          PostingsEnum postings = next.postings();
          if ((postings.docID() < doc ? postings.advance(doc) : postings.docID()) == doc) {
            for (int left = postings.freq(); left > 0; left--) {
              chains.add(next.trigram(), postings.nextPosition());
            }
          }
        }
        scores.histogram.add(chains.best());
        chains.forEachChain(range.segment().docBase + doc, scores.chains::add);
      }
    }
    return scores;
  }

  /** Selects the windows of the chains that reach the threshold. Chains are sorted by document. */
  private void select(List<Chain> chains, int threshold) {
    chains.removeIf(chain -> chain.score() < threshold);
    for (int from = 0, to = 0; from < chains.size(); from = to) {
      int doc = chains.get(from).doc();
      List<FrameSpan> windows = new ArrayList<>();
      while (to < chains.size() && chains.get(to).doc() == doc) {
        windows.add(chains.get(to++).window());
      }
      selected.add(new Windows(doc, FrameSpan.joined(windows)));
    }
  }
}
