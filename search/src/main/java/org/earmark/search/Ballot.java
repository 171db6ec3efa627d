package org.earmark.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.earmark.indexer.Ngrams;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * The first half of the candidate stage: the utterances that have the most of a keyword's trigrams,
 * each weighed by how rare it is. A small index passes every utterance that has any. A large one
 * passes a fixed share, so the bar rises with it. No score depends on these statistics.
 */
final class Ballot {
  /** With fewer, one misheard phoneme loses the keyword, so it is scanned for everywhere. */
  private static final int FEWEST_TRIGRAMS = 2;

  private static final int FEWEST_UTTERANCES = 4000;
  private static final int ONE_IN = 30;
  private static final double STEPS_A_NAT = 2;
  private static final int MOST = Byte.MAX_VALUE;

  /** In the keyword's order. */
  final List<Term> trigrams = new ArrayList<>();

  final int[] weights;

  /** The least sum of weights that passes. */
  final int bar;

  final int passed;
  private final byte[] sums;

  Ballot(IndexReader index, Pronunciation keyword, Scope scope) throws IOException {
    List<Phoneme> phonemes = withoutRepeats(keyword);
    for (int i = 0; i + 2 < phonemes.size(); i++) {
      trigrams.add(Ngrams.term(phonemes.get(i), phonemes.get(i + 1), phonemes.get(i + 2)));
    }
    weights = new int[trigrams.size()];
    for (int i = 0; i < weights.length; i++) {
      double rarity = Math.log((index.maxDoc() + 1.0) / (index.docFreq(trigrams.get(i)) + 1));
      // Even the rarest trigram is misheard now and then, so none may outvote several others.
      weights[i] = 1 + (int) (STEPS_A_NAT * Math.min(rarity, 6));
    }
    sums = new byte[index.maxDoc()];
    for (LeafReaderContext segment : index.leaves()) {
      count(segment);
    }
    int[] having = new int[MOST + 1];
    for (int doc = 0; doc < sums.length; doc++) {
      if (sums[doc] > 0 && scope.holds(doc)) {
        having[sums[doc]]++;
      }
    }
    double wanted = Math.max(FEWEST_UTTERANCES, sums.length / ONE_IN) * Math.sqrt(keyword.weight());
    int least = MOST + 1;
    int count = 0;
    // Equals go together, so the last of them may overshoot: up to twice, or if there are too few.
    while (least > 1
        && count < wanted
        && (count + having[least - 1] <= 2 * wanted || 4.0 * count < wanted)) {
      count += having[--least];
    }
    bar = least;
    passed = count;
  }

  static boolean canFind(Pronunciation keyword) {
    return withoutRepeats(keyword).size() - 2 >= FEWEST_TRIGRAMS;
  }

  boolean passes(int doc) {
    return sums[doc] >= bar;
  }

  private void count(LeafReaderContext segment) throws IOException {
    for (int i = 0; i < weights.length; i++) {
      PostingsEnum docs = segment.reader().postings(trigrams.get(i), PostingsEnum.NONE);
      for (int doc = docs == null ? NO_MORE_DOCS : docs.nextDoc();
          docs != null && doc != NO_MORE_DOCS;
          doc = docs.nextDoc()) {
        sums[segment.docBase + doc] =
            (byte) Math.min(sums[segment.docBase + doc] + weights[i], MOST);
      }
    }
  }

  /** A phoneme that is said twice in a row, as in "this side", is heard as one. */
  private static List<Phoneme> withoutRepeats(Pronunciation keyword) {
    List<Phoneme> phonemes = new ArrayList<>();
    for (Phoneme phoneme : keyword.phonemes()) {
      if (phonemes.isEmpty() || phonemes.get(phonemes.size() - 1) != phoneme) {
        phonemes.add(phoneme);
      }
    }
    return phonemes;
  }
}
