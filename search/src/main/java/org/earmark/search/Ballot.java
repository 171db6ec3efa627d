package org.earmark.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
  private static final int ONE_IN = 20;

  /** A longer keyword's occurrences stand out more, so it passes fewer utterances. */
  private static final int USUAL_STEPS = 8;

  private static final int MOST_STEPS = 13;
  private static final double STEPS_A_NAT = 2;
  private static final int MOST = Byte.MAX_VALUE;

  /** One that has its middle at a step of the outline. Of those at one step, only one counts. */
  record Trigram(Term term, int step, int weight) {}

  /** By step, and there the weightiest first. */
  final List<Trigram> trigrams = new ArrayList<>();

  /** The least sum of weights that passes. */
  final int bar;

  final int passed;

  /** Whether so many utterances had votes that some were turned away. */
  final boolean crowded;

  private final byte[] sums;

  Ballot(IndexReader index, Outline outline, Scope scope) throws IOException {
    for (int way = 0; way < outline.ways.size(); way++) {
      List<Phoneme> phonemes = outline.ways.get(way).phonemes();
      int[] heard = withoutRepeats(phonemes);
      for (int i = 1; i + 1 < heard.length; i++) {
        Term term =
            Ngrams.term(
                phonemes.get(heard[i - 1]), phonemes.get(heard[i]), phonemes.get(heard[i + 1]));
        int step = outline.steps.get(way)[heard[i]];
        if (trigrams.stream().noneMatch(t -> t.step() == step && t.term().equals(term))) {
          trigrams.add(new Trigram(term, step, weight(index, term)));
        }
      }
    }
    trigrams.sort(Comparator.comparingInt(Trigram::step).thenComparingInt(t -> -t.weight()));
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
    double brevity =
        USUAL_STEPS / (double) Math.max(USUAL_STEPS, Math.min(outline.length, MOST_STEPS));
    double wanted =
        Math.max(FEWEST_UTTERANCES, sums.length / ONE_IN)
            * brevity
            * brevity
            * Math.sqrt(outline.weight());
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
    crowded = Arrays.stream(having).sum() > count;
  }

  static boolean canFind(Pronunciation keyword) {
    return withoutRepeats(keyword.phonemes()).length - 2 >= FEWEST_TRIGRAMS;
  }

  boolean passes(int doc) {
    return sums[doc] >= bar;
  }

  /** Even the rarest trigram is misheard now and then, so none may outvote several others. */
  private static int weight(IndexReader index, Term term) throws IOException {
    double rarity = Math.log((index.maxDoc() + 1.0) / (index.docFreq(term) + 1));
    return 1 + (int) (STEPS_A_NAT * Math.min(rarity, 6));
  }

  private void count(LeafReaderContext segment) throws IOException {
    // By document, one more than the last step that voted for it.
    byte[] voted = new byte[segment.reader().maxDoc()];
    for (Trigram trigram : trigrams) {
      byte mark = (byte) (trigram.step() + 1);
      PostingsEnum docs = segment.reader().postings(trigram.term(), PostingsEnum.NONE);
      for (int doc = docs == null ? NO_MORE_DOCS : docs.nextDoc();
          docs != null && doc != NO_MORE_DOCS;
          doc = docs.nextDoc()) {
        if (voted[doc] != mark) {
          voted[doc] = mark;
          sums[segment.docBase + doc] =
              (byte) Math.min(sums[segment.docBase + doc] + trigram.weight(), MOST);
        }
      }
    }
  }

  /** The places of all but a phoneme's repeats. Twice in a row, as in "this side", it is one. */
  private static int[] withoutRepeats(List<Phoneme> phonemes) {
    return IntStream.range(0, phonemes.size())
        .filter(i -> i == 0 || phonemes.get(i) != phonemes.get(i - 1))
        .toArray();
  }
}
