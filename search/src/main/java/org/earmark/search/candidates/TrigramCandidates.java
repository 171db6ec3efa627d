package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PostingsEnum;
import org.earmark.search.candidates.TrigramChains.Chain;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * The candidate stage: the utterances with the best {@link TrigramChains} of a keyword's trigrams,
 * and the windows around those. A small index passes every utterance that has a trigram. A large
 * one passes a fixed share, so the bar rises with it. No hit's confidence depends on these
 * statistics.
 */
final class TrigramCandidates implements Candidates {
  /** With fewer, one misheard phoneme loses the keyword, so it is scanned for everywhere. */
  private static final int MIN_TRIGRAMS = 2;

  private static final int MIN_UTTERANCES = 4000;
  private static final int ONE_IN = 20;

  /** A longer keyword's occurrences stand out more, so it passes fewer utterances. */
  private static final int USUAL_STEPS = 8;

  private static final int MAX_STEPS = 13;

  /** In an index of fewer utterances, the count is over before a second core has started. */
  private static final int UTTERANCES_TO_SHARE = 2 * TrigramChains.BLOCK_SIZE;

  /** One part's count: by score, the utterances that have it as their best. */
  private static final class Count {
    final int[] histogram = new int[TrigramChains.MAX_SCORE + 1];
    final List<Chain> chains = new ArrayList<>();
  }

  /** In the order of their documents. */
  final List<Windows> selected = new ArrayList<>();

  /** Whether so many utterances had trigrams that some were turned away. */
  private final boolean truncated;

  private final PronunciationPattern pattern;
  private final DocFilter filter;
  private final List<QueryTrigram> trigrams;
  private final double wanted;

  TrigramCandidates(IndexReader index, PronunciationPattern pattern, DocFilter filter)
      throws IOException {
    this(index, pattern, filter, wanted(index.maxDoc(), pattern));
  }

  /** Passes about the wanted number of utterances. */
  TrigramCandidates(
      IndexReader index, PronunciationPattern pattern, DocFilter filter, double wanted)
      throws IOException {
    this.pattern = pattern;
    this.filter = filter;
    this.wanted = wanted;
    trigrams = QueryTrigram.of(pattern, index);
    List<Count> counts =
        DocRanges.map(
            index, index.maxDoc() > UTTERANCES_TO_SHARE, ranges -> List.of(count(ranges)));
    int[] histogram = new int[TrigramChains.MAX_SCORE + 1];
    Arrays.setAll(
        histogram, score -> counts.stream().mapToInt(part -> part.histogram[score]).sum());
    int threshold = threshold(histogram);
    counts.forEach(part -> select(part.chains, threshold));
    truncated = Arrays.stream(histogram).sum() > selected.size();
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

  private static double wanted(int utterances, PronunciationPattern pattern) {
    double brevity =
        USUAL_STEPS / (double) Math.max(USUAL_STEPS, Math.min(pattern.length, MAX_STEPS));
    return Math.max(MIN_UTTERANCES, utterances / ONE_IN)
        * brevity
        * brevity
        * Math.sqrt(pattern.weight());
  }

  /** No lower score passes. It can only rise as more utterances are counted. */
  private int lowerBound(int[] histogram) {
    int least = histogram.length;
    for (int count = 0; least > 1 && count < wanted; ) {
      count += histogram[--least];
    }
    return least;
  }

  /**
   * Equals go together, so the last of them may overshoot: up to twice, or if there are too few.
   */
  private int threshold(int[] histogram) {
    int floor = lowerBound(histogram);
    int above = Arrays.stream(histogram, floor + 1, histogram.length).sum();
    return above + histogram[floor] <= 2 * wanted || 4.0 * above < wanted ? floor : floor + 1;
  }

  private Count count(List<DocRanges.Range> ranges) throws IOException {
    var count = new Count();
    var chains = new TrigramChains(pattern);
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      PostingsEnum[] postings = new PostingsEnum[trigrams.size()];
      for (int n = 0; n < postings.length; n++) {
        postings[n] =
            range.segment().reader().postings(trigrams.get(n).term(), PostingsEnum.POSITIONS);
      }
      for (int from = range.from(); from < range.to(); from += TrigramChains.BLOCK_SIZE) {
        int to = Math.min(from + TrigramChains.BLOCK_SIZE, range.to());
        for (int n = 0; n < postings.length; n++) {
          if (postings[n] != null) {
            read(
                postings[n],
                trigrams.get(n),
                new DocRanges.Range(range.segment(), from, to),
                chains);
          }
        }
        int floor = lowerBound(count.histogram);
        for (int n = 0; n < to - from; n++) {
          count.histogram[chains.best(n)]++;
          if (chains.best(n) >= floor) {
            chains.forEachChain(n, base + from + n, floor, count.chains::add);
          }
        }
        chains.clear();
      }
    }
    count.histogram[0] = 0;
    return count;
  }

  private void read(
      PostingsEnum postings, QueryTrigram trigram, DocRanges.Range block, TrigramChains chains)
      throws IOException {
    int doc = postings.docID() < block.from() ? postings.advance(block.from()) : postings.docID();
    for (; doc < block.to(); doc = postings.nextDoc()) {
      if (filter.accepts(block.segment().docBase + doc)) {
        for (int left = postings.freq(); left > 0; left--) {
          chains.add(doc - block.from(), trigram, postings.nextPosition());
        }
      }
    }
  }

  /** The chains are in the order of their documents. */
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
