package org.earmark.search.candidates;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.earmark.indexer.format.TrigramExtractor;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/** Three phonemes that have their middle at a step of an outline, weighed by how rare they are. */
record QueryTrigram(Term term, int step, int weight) {
  private static final double STEPS_PER_NAT = 4;

  /** Even the rarest trigram is misheard now and then, so none may outvote several others. */
  private static final double MAX_NATS = 6;

  /** Nor is the commonest worth nothing. */
  private static final double MIN_NATS = 2;

  /** Those of all the outline's ways, by step. */
  static List<QueryTrigram> of(PronunciationPattern pattern, IndexReader index) throws IOException {
    List<QueryTrigram> trigrams = new ArrayList<>();
    for (int variant = 0; variant < pattern.pronunciations.size(); variant++) {
      List<Phoneme> phonemes = pattern.pronunciations.get(variant).phonemes();
      int[] heard = withoutRepeats(phonemes);
      for (int i = 1; i + 1 < heard.length; i++) {
        Term term =
            TrigramExtractor.term(
                phonemes.get(heard[i - 1]), phonemes.get(heard[i]), phonemes.get(heard[i + 1]));
        int step = pattern.steps.get(variant)[heard[i]];
        if (trigrams.stream().noneMatch(t -> t.step == step && t.term.equals(term))) {
          double rarity = Math.log((index.maxDoc() + 1.0) / (index.docFreq(term) + 1));
          double nats = MIN_NATS + Math.min(rarity, MAX_NATS);
          trigrams.add(new QueryTrigram(term, step, (int) (STEPS_PER_NAT * nats)));
        }
      }
    }
    trigrams.sort(Comparator.comparingInt(QueryTrigram::step));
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
