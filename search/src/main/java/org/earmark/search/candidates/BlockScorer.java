package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Feeds {@link TrigramChains} with one segment's postings, a block of utterances at a time.
 *
 * <p>Reading positions costs far more than reading document ids. So it first sums the weights of
 * the trigrams that each utterance has, which no chain there can exceed, and reads positions only
 * where that sum reaches the score needed. Not thread-safe.
 */
final class BlockScorer {
  private final LeafReaderContext segment;
  private final List<QueryTrigram> trigrams;
  private final DocFilter filter;
  private final @Nullable Bits live;

  /** For each trigram that the segment has, in the order of their steps. */
  private final List<PostingsEnum> docs = new ArrayList<>();

  private final List<PostingsEnum> positions = new ArrayList<>();

  /** For each utterance of the block, the highest score that a chain could have. */
  private final int[] bounds = new int[TrigramChains.BLOCK_SIZE];

  /** For each utterance, the step of the last trigram in its bound, and that trigram's weight. */
  private final int[] lastSteps = new int[TrigramChains.BLOCK_SIZE];

  private final int[] lastWeights = new int[TrigramChains.BLOCK_SIZE];

  /** The block's utterances that have each trigram, one trigram after another. */
  private int[] matches = new int[TrigramChains.BLOCK_SIZE];

  private final int[] matchEnds;

  BlockScorer(LeafReaderContext segment, List<QueryTrigram> all, DocFilter filter)
      throws IOException {
    this.segment = segment;
    this.filter = filter;
    live = segment.reader().getLiveDocs();
    trigrams = new ArrayList<>();
    Terms terms = segment.reader().terms(all.get(0).term().field());
    TermsEnum seeker = terms == null ? TermsEnum.EMPTY : terms.iterator();
    for (QueryTrigram trigram : all) {
      if (seeker.seekExact(trigram.term().bytes())) {
        trigrams.add(trigram);
        docs.add(seeker.postings(null, PostingsEnum.NONE));
        positions.add(seeker.postings(null, PostingsEnum.POSITIONS));
      }
    }
    matchEnds = new int[trigrams.size()];
  }

  /**
   * Adds the postings of a block's utterances, apart from those whose chains must score below
   * {@code minScore}.
   *
   * @return whether any were left out for that reason
   */
  boolean score(int from, int to, int minScore, TrigramChains chains) throws IOException {
    sumBounds(from, to);
    boolean skipped = false;
    for (int n = 0, at = 0; n < trigrams.size(); n++) {
      PostingsEnum postings = positions.get(n);
      for (; at < matchEnds[n]; at++) {
        int utterance = matches[at];
        if (bounds[utterance] < minScore) {
          skipped = true;
        } else {
          postings.advance(from + utterance);
          for (int left = postings.freq(); left > 0; left--) {
            chains.add(utterance, trigrams.get(n), postings.nextPosition());
          }
        }
      }
    }
    return skipped;
  }

  private void sumBounds(int from, int to) throws IOException {
    Arrays.fill(bounds, 0);
    Arrays.fill(lastSteps, -1);
    int size = 0;
    for (int n = 0; n < trigrams.size(); n++) {
      matches = ArrayUtil.grow(matches, size + to - from);
      int step = trigrams.get(n).step();
      int weight = trigrams.get(n).weight();
      PostingsEnum postings = docs.get(n);
      for (int doc = postings.docID() < from ? postings.advance(from) : postings.docID();
          doc < to;
          doc = postings.nextDoc()) {
        // The second pass leaves a deleted copy of each utterance, which must not take a place.
        if ((live == null || live.get(doc)) && filter.accepts(segment.docBase + doc)) {
          int utterance = doc - from;
          // A chain has at most one trigram of each step, so only the heaviest counts.
          int counted = lastSteps[utterance] == step ? lastWeights[utterance] : 0;
          bounds[utterance] += Math.max(weight - counted, 0);
          lastSteps[utterance] = step;
          lastWeights[utterance] = Math.max(weight, counted);
          matches[size++] = utterance;
        }
      }
      matchEnds[n] = size;
    }
  }
}
