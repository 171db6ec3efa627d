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

  /** Matches an utterance that contains every required clause and no excluded one. */
  record And(List<Clause> required, List<Clause> excluded) implements Clause {}

  record Or(List<Clause> choices) implements Clause {}

  /** A proximity query: the words in any order, at most {@code seconds} from first to last. */
  record Near(List<Term> words, int seconds) implements Clause {}

  /** Restricts which recordings and channels are searched. It produces no hits itself. */
  record Filter(FilterCondition condition) implements Clause {}
}
