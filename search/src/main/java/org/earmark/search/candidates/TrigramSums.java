package org.earmark.search.candidates;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.Bits;

/**
 * For each utterance of a range, the summed weight of the trigrams that it has anywhere. No chain
 * there can score more. It takes only document ids, which cost far less to read than positions.
 */
final class TrigramSums {
  final DocRanges.Range range;

  /** Zero for a document that is deleted or does not pass the filter. */
  private final short[] sums;

  /** The trigrams come in the order of their steps, and the heaviest of a step first. */
  TrigramSums(DocRanges.Range range, List<QueryTrigram> trigrams, DocFilter filter)
      throws IOException {
    this.range = range;
    sums = new short[range.to() - range.from()];
    short[] nextSteps = new short[sums.length];
    int base = range.segment().docBase;
    Bits live = range.segment().reader().getLiveDocs();
    for (var entry : QueryTrigram.postings(trigrams, range.segment(), PostingsEnum.NONE)) {
      PostingsEnum docs = entry.postings();
      int step = entry.trigram().step();
      int weight = entry.trigram().weight();
      for (int doc = docs.advance(range.from()); doc < range.to(); ) {
        int accepted = filter.nextDoc(base + doc) - base;
        if (accepted > doc) {
          doc = accepted < range.to() ? docs.advance(accepted) : range.to();
          continue;
        }
        // A chain has at most one trigram of each step. The second pass leaves a deleted copy of
        // each utterance, which must not take a place.
        int n = doc - range.from();
        if (nextSteps[n] <= step && (live == null || live.get(doc))) {
          sums[n] = (short) Math.min(sums[n] + weight, TrigramChains.MAX_SCORE);
          nextSteps[n] = (short) (step + 1);
        }
        doc = docs.nextDoc();
      }
    }
  }

  /** The number of utterances with each sum. */
  ScoreHistogram histogram() {
    var histogram = new ScoreHistogram();
    for (short sum : sums) {
      histogram.add(sum);
    }
    return histogram;
  }

  /** The segment's first document from one on whose sum is so high, or else the range's end. */
  int nextDoc(int from, int minSum) {
    int n = from - range.from();
    while (n < sums.length && sums[n] < minSum) {
      n++;
    }
    return range.from() + n;
  }
}
