package org.earmark.search.syntax;

import java.util.List;
import org.earmark.language.PronunciationVariant;

/** A parsed query, or a part of one. */
public sealed interface Clause {
  /**
   * A word, a phrase in quotes, or phonemes between slashes.
   *
   * @param bare whether it stood without quotes or slashes
   */
  record Term(String text, boolean bare, List<PronunciationVariant> variants) implements Clause {}

  /** Every required clause in one utterance, and no excluded one. */
  record And(List<Clause> required, List<Clause> excluded) implements Clause {}

  record Or(List<Clause> choices) implements Clause {}

  /** The words in any order, with at most so many seconds from the first to the last. */
  record Near(List<Term> words, int seconds) implements Clause {}

  /** Says where to listen, and gives no hits of its own. */
  record Filter(FilterCondition condition) implements Clause {}
}
