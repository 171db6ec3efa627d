package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.format.LoopWords;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/**
 * The utterances where the word loop heard a common word. Where there are enough of them, the best
 * spans of the loop pass would be among them anyway. Where there are far too many, they are an even
 * sample, so the time for a first page does not grow with the index.
 */
final class LoopWordCandidates {
  /** The loop ranks only roughly, so it must offer this many utterances for each span kept. */
  private static final int UTTERANCES_PER_SPAN = 3;

  /** A word that only comes close this many times as often is rare, and trigrams are quicker. */
  private static final int MAX_SURPLUS = 4;

  /** A search that goes deeper than this wants most hits, also those that the loop missed. */
  private static final int MAX_DEPTH_FACTOR = 2;

  private LoopWordCandidates() {}

  /** Empty if the pattern is not one of the loop's words, or was heard too seldom. */
  static Optional<Candidates> find(
      IndexReader index, PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException {
    if (!depth.byWordLoop()
        || depth.factor() > MAX_DEPTH_FACTOR
        || !pattern.pronunciations.stream().allMatch(LoopWordCandidates::isKnownWord)
        || !LoopWords.areIn(index)) {
      return Optional.empty();
    }
    List<Integer> words =
        pattern.pronunciations.stream().map(next -> next.wording().first()).distinct().toList();
    int wanted = UTTERANCES_PER_SPAN * depth.spansFor(pattern);
    FixedBitSet docs = docs(index, words, LoopWords.Grade.BEST, filter);
    int stride = docs.cardinality() / wanted;
    if (stride > 0) {
      return Optional.of(every(stride, docs));
    }
    docs.or(docs(index, words, LoopWords.Grade.CLOSE, filter));
    return docs.cardinality() >= wanted && docs.cardinality() <= MAX_SURPLUS * wanted
        ? Optional.of(every(1, docs))
        : Optional.empty();
  }

  private static boolean isKnownWord(Pronunciation keyword) {
    return keyword.words().size() == 1 && keyword.wording().first() > Wording.PAUSE;
  }

  private static FixedBitSet docs(
      IndexReader index, List<Integer> words, LoopWords.Grade grade, DocFilter filter)
      throws IOException {
    var found = new FixedBitSet(index.maxDoc());
    for (LeafReaderContext segment : index.leaves()) {
      Bits live = segment.reader().getLiveDocs();
      for (int word : words) {
        PostingsEnum docs =
            segment.reader().postings(LoopWords.term(word, grade), PostingsEnum.NONE);
        while (docs != null && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          int doc = segment.docBase + docs.docID();
          if (filter.accepts(doc) && (live == null || live.get(docs.docID()))) {
            found.set(doc);
          }
        }
      }
    }
    return found;
  }

  private static Candidates every(int stride, FixedBitSet found) throws IOException {
    List<Candidates.Windows> chosen = new ArrayList<>();
    DocIdSetIterator docs = new BitSetIterator(found, 0);
    for (int n = 0; docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; n++) {
      if (n % stride == 0) {
        chosen.add(new Candidates.Windows(docs.docID(), List.of(FrameSpan.ALL)));
      }
    }
    return new ListedCandidates(chosen, /* isSample= */ stride > 1);
  }
}
