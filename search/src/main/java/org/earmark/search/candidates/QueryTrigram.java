package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.earmark.indexer.format.TrigramExtractor;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * A trigram of a pronunciation pattern.
 *
 * @param step the pattern step of its middle phoneme
 * @param weight a quantised and bounded inverse document frequency (IDF)
 */
record QueryTrigram(Term term, int step, int weight) {
  private static final double STEPS_PER_NAT = 4;

  /**
   * Caps the IDF. Even a rare trigram can be misrecognised, so none may outweigh several others.
   */
  private static final double MAX_NATS = 6;

  /** Added to the IDF, so that even the commonest trigram has some weight. */
  private static final double MIN_NATS = 2;

  /**
   * Returns the trigrams of all the pattern's pronunciations, sorted by step and then by falling
   * weight.
   */
  static List<QueryTrigram> of(PronunciationPattern pattern, IndexReader index) throws IOException {
    List<QueryTrigram> trigrams = new ArrayList<>();
    for (int variant = 0; variant < pattern.pronunciations.size(); variant++) {
      List<Phoneme> phonemes = pattern.pronunciations.get(variant).phonemes();
      int[] positions = withoutRepeats(phonemes);
      for (int i = 1; i + 1 < positions.length; i++) {
        Term term =
            TrigramExtractor.term(
                phonemes.get(positions[i - 1]),
                phonemes.get(positions[i]),
                phonemes.get(positions[i + 1]));
        int step = pattern.steps.get(variant)[positions[i]];
        if (trigrams.stream().noneMatch(t -> t.step == step && t.term.equals(term))) {
          double idf = Math.log((index.maxDoc() + 1.0) / (index.docFreq(term) + 1));
          double nats = MIN_NATS + Math.min(idf, MAX_NATS);
          trigrams.add(new QueryTrigram(term, step, (int) (STEPS_PER_NAT * nats)));
        }
      }
    }
    trigrams.sort(
        Comparator.comparingInt(QueryTrigram::step).thenComparingInt(next -> -next.weight));
    return trigrams;
  }

  /** A trigram's postings in one segment. */
  record InSegment(QueryTrigram trigram, PostingsEnum postings) {}

  /** Opens the postings of those trigrams that a segment has, with Lucene's flags. */
  static List<InSegment> postings(List<QueryTrigram> trigrams, LeafReaderContext segment, int flags)
      throws IOException {
    TermsEnum terms = Terms.getTerms(segment.reader(), trigrams.get(0).term.field()).iterator();
    List<InSegment> found = new ArrayList<>();
    for (QueryTrigram trigram : trigrams) {
      if (terms.seekExact(trigram.term.bytes())) {
        found.add(new InSegment(trigram, terms.postings(null, flags)));
      }
    }
    return found;
  }

  static int countIn(Pronunciation keyword) {
    return withoutRepeats(keyword.phonemes()).length - 2;
  }

  /**
   * Returns the indices of the phonemes, skipping immediate repeats. A doubled phoneme, as in "this
   * side", is spoken as one.
   */
  private static int[] withoutRepeats(List<Phoneme> phonemes) {
    return IntStream.range(0, phonemes.size())
        .filter(i -> i == 0 || phonemes.get(i) != phonemes.get(i - 1))
        .toArray();
  }
}
