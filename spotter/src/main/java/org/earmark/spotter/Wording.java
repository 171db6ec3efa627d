package org.earmark.spotter;

/** The first and the last word of a keyword, by their numbers in a language model. */
public record Wording(int first, int last, Affinity affinity) {
  /** The number of every word that the model lacks. */
  public static final int UNKNOWN = 0;

  /** The number of a long silence. Words have the numbers after it, which fit in 16 bits. */
  public static final int PAUSE = 1;

  /** For a keyword that is known only by its sound. */
  public static final Wording NONE = new Wording(UNKNOWN, UNKNOWN, (earlier, later) -> 0);

  /** That of these words and then some more. */
  public Wording then(Wording next) {
    return new Wording(first, next.last, first == UNKNOWN ? next.affinity : affinity);
  }

  /** A language model of word pairs. */
  @FunctionalInterface
  public interface Affinity {
    /** The natural logarithm of how much likelier a word is after another than it is anywhere. */
    double of(int earlier, int later);
  }
}
