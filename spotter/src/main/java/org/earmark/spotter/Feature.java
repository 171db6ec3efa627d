package org.earmark.spotter;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The feature functions φ. {@link FeatureFunctions} computes them; L counts the phonemes. */
enum Feature {
  /** Eq. 13, j = 1: the distance between the frames j before and j after each inner boundary. */
  DISTANCE_1,
  DISTANCE_2,
  DISTANCE_3,
  DISTANCE_4,
  /** Eq. 14: each phoneme's mean confidence. */
  CONFIDENCE,
  /** Eq. 15: the log-density of each phoneme's duration. */
  DURATION,
  /** Eq. 16: the squared change in speaking rate from one phoneme to the next. */
  RATE_CHANGE,
  /** Eq. 14 without its 1/L, so that the keyword's length sets how much one slip costs. */
  LENGTH_CONFIDENCE,
  /** The confidence of a word boundary where the keyword starts. */
  WORD_START,
  /** The same where it ends. */
  WORD_END,
  /** The same between the words of a phrase. */
  PHRASE_BOUNDARY,
  /** The log-probability of no word boundary between the phonemes of one word. */
  NO_INNER_BOUNDARY,
  /** The logarithm of each phoneme's duration, against its mean. */
  LOG_RATE,
  /** The phonemes that get a single frame. */
  SQUEEZED,
  /** The confidence of silence, summed over the pauses in a phrase. */
  PAUSE,
  /** The logarithm of the pronunciation's weight. */
  PRONUNCIATION,
  /**
   * The keyword's log-posterior against the {@link WordLoop}, with how common it is as its prior.
   */
  WORD_LOOP,
  /** The same over L. */
  WORD_LOOP_MEAN,
  /** What Eq. 14 gains when a phoneme's usual substitutes count for it. */
  CONFUSION,
  /** For a phoneme with a single frame, the log-probability that speakers drop it. */
  DELETION,
  /** For a phoneme with a single frame, its confidence. A negative weight forgives it. */
  DELETED_CONFIDENCE,
  /** The frames inside a word that belong to none of its phonemes. */
  INSERTION;

  static final int COUNT = values().length;

  /** The seven of the journal paper. */
  static Set<Feature> journal() {
    return EnumSet.range(DISTANCE_1, RATE_CHANGE);
  }

  /** Where learning starts: the phonemes' confidences, and a little for edges and pauses. */
  static double[] forcedAlignment() {
    double[] weights = new double[COUNT];
    weights[CONFIDENCE.index()] = 1;
    weights[RATE_CHANGE.index()] = -0.3;
    weights[WORD_START.index()] = 0.1;
    weights[WORD_END.index()] = 0.1;
    weights[PAUSE.index()] = 0.3;
    weights[INSERTION.index()] = -0.8;
    return weights;
  }

  /** The place in a weight or feature vector. Model files name features, so it may change. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
