package org.earmark.indexer.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Wording;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * The words that the word loop heard in an utterance, as terms. They lead a search to a common word
 * without a look at every utterance that has its trigrams.
 */
public final class LoopWords {
  private static final String FIELD = "earmark.loop.words";

  /** How near a word came to the loop's best path. It has the first grade that it reaches. */
  public enum Grade {
    BEST(0, 0.5),
    CLOSE(1, 3);

    private final byte code;
    private final double maxNats;

    Grade(int code, double maxNats) {
      this.code = (byte) code;
      this.maxNats = maxNats;
    }
  }

  private LoopWords() {}

  /** Takes a word's number in the language model. */
  public static Term term(int word, Grade grade) {
    return new Term(FIELD, new BytesRef(new byte[] {(byte) (word >> 8), (byte) word, grade.code}));
  }

  /** Whether every utterance that can be found has these terms. Those of older formats do not. */
  public static boolean areIn(IndexReader index) throws IOException {
    return index.getDocCount(FIELD) == index.getDocCount(TrigramExtractor.FIELD);
  }

  /**
   * The field for an utterance that has trigrams. It always has the unknown word, so that {@link
   * #areIn} counts it.
   */
  static TokenField field(Speech speech) {
    Map<Integer, Grade> grades = new HashMap<>(Map.of(Wording.UNKNOWN, Grade.BEST));
    speech
        .junctions()
        .forEachWordStart(
            (frame, word) -> {
              double cost = WordLoopScores.boundaryCost(speech.loop(), frame) + word.cost();
              if (word.wordId() > Wording.PAUSE && cost <= Grade.BEST.maxNats) {
                grades.put(word.wordId(), Grade.BEST);
              } else if (word.wordId() > Wording.PAUSE && cost <= Grade.CLOSE.maxNats) {
                grades.putIfAbsent(word.wordId(), Grade.CLOSE);
              }
            });
    List<TokenField.Token> tokens = new ArrayList<>();
    grades.forEach(
        (word, grade) -> tokens.add(new TokenField.Token(term(word, grade).bytes(), 1, 1)));
    return new TokenField(FIELD, IndexOptions.DOCS, tokens);
  }
}
