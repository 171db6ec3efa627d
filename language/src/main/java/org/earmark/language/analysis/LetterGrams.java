package org.earmark.language.analysis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The character n-grams by which text is indexed. A misspelt word, or one that was cut elsewhere,
 * still shares many of them with the query.
 */
public final class LetterGrams {
  /** A longer word is found by its trigrams alone. */
  private static final int MAX_WORD_LENGTH = 64;

  private LetterGrams() {}

  /**
   * Each word whole and as trigrams, with a space at both ends. Where tokens are characters, each
   * alone and with the next, and the pairs of their reading.
   */
  public static Set<String> of(List<Token> tokens) {
    Set<String> grams = new LinkedHashSet<>();
    String previous = "";
    var reading = new StringBuilder();
    for (Token token : tokens) {
      if (token.isCharacter()) {
        grams.add(token.letters());
        grams.add(previous + token.letters());
        reading.append(token.reading());
      } else {
        String padded = " " + token.letters() + " ";
        if (padded.length() <= MAX_WORD_LENGTH) {
          grams.add(padded);
        }
        addRuns(padded, 3, grams);
      }
      previous = token.isCharacter() ? token.letters() : "";
    }
    addRuns(reading.toString(), 2, grams);
    return grams;
  }

  private static void addRuns(String text, int length, Set<String> grams) {
    int[] characters = text.codePoints().toArray();
    for (int first = 0; first + length <= characters.length; first++) {
      grams.add(new String(characters, first, length));
    }
  }
}
