package org.earmark.spotter;

/**
 * A keyword's bigram context: the word IDs of its first and last word in a language model, and that
 * model's pointwise mutual information (PMI).
 */
public record Wording(int first, int last, Affinity affinity) {
  /** The word ID of every out-of-vocabulary word. */
  public static final int UNKNOWN = 0;

  /** The word ID of a long silence. Real words have higher IDs, which fit in 16 bits. */
  public static final int PAUSE = 1;

  /** The context of a keyword that is known only by its phonemes. */
  public static final Wording NONE = new Wording(UNKNOWN, UNKNOWN, (earlier, later) -> 0);

  /** Returns the context of the phrase made of these words followed by the next ones. */
  public Wording then(Wording next) {
    return new Wording(first, next.last, first == UNKNOWN ? next.affinity : affinity);
  }

  /** A bigram language model, expressed as pointwise mutual information (PMI). */
  @FunctionalInterface
  public interface Affinity {
    /** Returns the PMI of two word IDs in nats: ln(P(later | earlier) / P(later)). */
    double of(int earlier, int later);
  }
}
