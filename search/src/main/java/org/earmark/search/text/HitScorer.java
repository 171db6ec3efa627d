package org.earmark.search.text;

import org.earmark.language.Pronouncer;

/** Gives the confidence of hits in speech that is not English. */
public interface HitScorer {
  /** The probability that a hit is right, before the correction for how often the query is said. */
  double confidence(HitEvidence evidence);

  /**
   * Whether a query is pronounced in a language. Training denies it, to learn about the languages
   * where it cannot be.
   */
  default boolean pronounces(String language) {
    return Pronouncer.canPronounce(language);
  }
}
