package org.earmark.language.g2p;

/** An n-gram model over graphones. */
interface NgramModel {
  /** What follows one history. */
  interface Prediction {
    double probability(int token);
  }

  /**
   * Returns the distribution of the next token. The history must begin with {@link
   * Graphones#WORD_BOUNDARY}.
   */
  Prediction after(int[] history);
}
