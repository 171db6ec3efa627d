package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.earmark.indexer.Ngrams;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/** Three phonemes that have their middle at a step of an outline, weighed by how rare they are. */
record Trigram(Term term, int step, int weight) {
  private static final double STEPS_A_NAT = 4;

  /** Even the rarest trigram is misheard now and then, so none may outvote several others. */
  private static final double MOST_NATS = 6;

  /** Nor is the commonest worth nothing. */
  private static final double LEAST_NATS = 2;

  /** Those of all the outline's ways, by step. */
  static List<Trigram> of(Outline outline, IndexReader index) throws IOException {
    List<Trigram> trigrams = new ArrayList<>();
    for (int way = 0; way < outline.ways.size(); way++) {
      List<Phoneme> phonemes = outline.ways.get(way).phonemes();
      int[] heard = withoutRepeats(phonemes);
      for (int i = 1; i + 1 < heard.length; i++) {
        Term term =
            Ngrams.term(
                phonemes.get(heard[i - 1]), phonemes.get(heard[i]), phonemes.get(heard[i + 1]));
        int step = outline.steps.get(way)[heard[i]];
        if (trigrams.stream().noneMatch(t -> t.step == step && t.term.equals(term))) {
          double rarity = Math.log((index.maxDoc() + 1.0) / (index.docFreq(term) + 1));
          double nats = LEAST_NATS + Math.min(rarity, MOST_NATS);
          trigrams.add(new Trigram(term, step, (int) (STEPS_A_NAT * nats)));
        }
      }
    }
    trigrams.sort(Comparator.comparingInt(Trigram::step));
    return trigrams;
  }

  static int countIn(Pronunciation keyword) {
    return withoutRepeats(keyword.phonemes()).length - 2;
  }

  /** The places of all but a phoneme's repeats. Twice in a row, as in "this side", it is one. */
  private static int[] withoutRepeats(List<Phoneme> phonemes) {
    return IntStream.range(0, phonemes.size())
        .filter(i -> i == 0 || phonemes.get(i) != phonemes.get(i - 1))
        .toArray();
  }
}
