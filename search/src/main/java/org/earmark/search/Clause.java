package org.earmark.search;

import java.util.List;

/** A parsed query, or a part of one. */
sealed interface Clause {
  /**
   * A word, a phrase in quotes, or phonemes between slashes.
   *
   * @param bare whether it stood without quotes or slashes
   */
  record Spoken(String text, boolean bare, List<Reading> readings) implements Clause {}

  /** Every required clause in one utterance, and no excluded one. */
  record All(List<Clause> required, List<Clause> excluded) implements Clause {}

  record Any(List<Clause> choices) implements Clause {}

  /** The words in any order, with at most so many seconds from the first to the last. */
  record Near(List<Spoken> words, int seconds) implements Clause {}

  /** Says where to listen, and gives no hits of its own. */
  record Filter(Condition condition) implements Clause {}
}
