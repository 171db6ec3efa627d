package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PostingsEnum;
import org.earmark.search.Chains.Chain;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * The candidate stage: the utterances with the best {@link Chains} of a keyword's trigrams, and the
 * windows around those. A small index passes every utterance that has a trigram. A large one passes
 * a fixed share, so the bar rises with it. No hit's confidence depends on these statistics.
 */
final class Ballot {
  /** With fewer, one misheard phoneme loses the keyword, so it is scanned for everywhere. */
  private static final int FEWEST_TRIGRAMS = 2;

  private static final int FEWEST_UTTERANCES = 4000;
  private static final int ONE_IN = 20;

  /** A longer keyword's occurrences stand out more, so it passes fewer utterances. */
  private static final int USUAL_STEPS = 8;

  private static final int MOST_STEPS = 13;

  /** In an index of fewer utterances, the count is over before a second core has started. */
  private static final int UTTERANCES_TO_SHARE = 2 * Chains.UTTERANCES;

  /** An utterance's windows, in order and apart. The last may reach past its end. */
  record Passed(int doc, List<FrameSpan> windows) {}

  /** One part's count: by score, the utterances that have it as their best. */
  private static final class Count {
    final int[] having = new int[Chains.BEST_SCORE + 1];
    final List<Chain> chains = new ArrayList<>();
  }

  /** In the order of their documents. */
  final List<Passed> passed = new ArrayList<>();

  /** Whether so many utterances had trigrams that some were turned away. */
  final boolean crowded;

  private final Outline outline;
  private final Scope scope;
  private final List<Trigram> trigrams;
  private final double wanted;

  Ballot(IndexReader index, Outline outline, Scope scope) throws IOException {
    this(index, outline, scope, wanted(index.maxDoc(), outline));
  }

  /** Passes about the wanted number of utterances. */
  Ballot(IndexReader index, Outline outline, Scope scope, double wanted) throws IOException {
    this.outline = outline;
    this.scope = scope;
    this.wanted = wanted;
    trigrams = Trigram.of(outline, index);
    List<Count> counts =
        Parts.map(index, index.maxDoc() > UTTERANCES_TO_SHARE, ranges -> List.of(count(ranges)));
    int[] having = new int[Chains.BEST_SCORE + 1];
    Arrays.setAll(having, score -> counts.stream().mapToInt(part -> part.having[score]).sum());
    int bar = bar(having);
    counts.forEach(part -> pass(part.chains, bar));
    crowded = Arrays.stream(having).sum() > passed.size();
  }

  static boolean canFind(Pronunciation keyword) {
    return Trigram.countIn(keyword) >= FEWEST_TRIGRAMS;
  }

  List<Passed> passedIn(Parts.Range range) {
    int base = range.segment().docBase;
    return passed.subList(firstFrom(base + range.from()), firstFrom(base + range.to()));
  }

  private int firstFrom(int doc) {
    int at =
        Collections.binarySearch(
            passed, new Passed(doc, List.of()), Comparator.comparingInt(Passed::doc));
    return at < 0 ? -at - 1 : at;
  }

  private static double wanted(int utterances, Outline outline) {
    double brevity =
        USUAL_STEPS / (double) Math.max(USUAL_STEPS, Math.min(outline.length, MOST_STEPS));
    return Math.max(FEWEST_UTTERANCES, utterances / ONE_IN)
        * brevity
        * brevity
        * Math.sqrt(outline.weight());
  }

  /** No lower score passes. It can only rise as more utterances are counted. */
  private int floor(int[] having) {
    int least = having.length;
    for (int count = 0; least > 1 && count < wanted; ) {
      count += having[--least];
    }
    return least;
  }

  /**
   * Equals go together, so the last of them may overshoot: up to twice, or if there are too few.
   */
  private int bar(int[] having) {
    int floor = floor(having);
    int above = Arrays.stream(having, floor + 1, having.length).sum();
    return above + having[floor] <= 2 * wanted || 4.0 * above < wanted ? floor : floor + 1;
  }

  private Count count(List<Parts.Range> ranges) throws IOException {
    var count = new Count();
    var chains = new Chains(outline);
    for (Parts.Range range : ranges) {
      int base = range.segment().docBase;
      PostingsEnum[] postings = new PostingsEnum[trigrams.size()];
      for (int n = 0; n < postings.length; n++) {
        postings[n] =
            range.segment().reader().postings(trigrams.get(n).term(), PostingsEnum.POSITIONS);
      }
      for (int from = range.from(); from < range.to(); from += Chains.UTTERANCES) {
        int to = Math.min(from + Chains.UTTERANCES, range.to());
        for (int n = 0; n < postings.length; n++) {
          if (postings[n] != null) {
            read(postings[n], trigrams.get(n), new Parts.Range(range.segment(), from, to), chains);
          }
        }
        int floor = floor(count.having);
        for (int n = 0; n < to - from; n++) {
          count.having[chains.best(n)]++;
          if (chains.best(n) >= floor) {
            chains.give(n, base + from + n, floor, count.chains::add);
          }
        }
        chains.clear();
      }
    }
    count.having[0] = 0;
    return count;
  }

  private void read(PostingsEnum postings, Trigram trigram, Parts.Range block, Chains chains)
      throws IOException {
    int doc = postings.docID() < block.from() ? postings.advance(block.from()) : postings.docID();
    for (; doc < block.to(); doc = postings.nextDoc()) {
      if (scope.holds(block.segment().docBase + doc)) {
        for (int left = postings.freq(); left > 0; left--) {
          chains.add(doc - block.from(), trigram, postings.nextPosition());
        }
      }
    }
  }

  /** The chains are in the order of their documents. */
  private void pass(List<Chain> chains, int bar) {
    chains.removeIf(chain -> chain.score() < bar);
    for (int from = 0, to = 0; from < chains.size(); from = to) {
      int doc = chains.get(from).doc();
      while (to < chains.size() && chains.get(to).doc() == doc) {
        to++;
      }
      passed.add(new Passed(doc, windows(chains.subList(from, to))));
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
