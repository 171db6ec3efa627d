package org.earmark.spotter.scoring;

import java.util.EnumSet;
import java.util.Set;
import org.earmark.spotter.WordLoop;

/** The feature functions φ. {@link FeatureFunctions} computes them; L counts the phonemes. */
public enum Feature {
  /** Eq. 13, j = 1: the distance between the frames j before and j after each inner boundary. */
  DISTANCE_1("distance_1"),
  DISTANCE_2("distance_2"),
  DISTANCE_3("distance_3"),
  DISTANCE_4("distance_4"),
  /** Eq. 14: each phoneme's mean confidence. */
  CONFIDENCE("confidence"),
  /** Eq. 15: the log-density of each phoneme's duration. */
  DURATION("duration"),
  /** Eq. 16: the squared change in speaking rate from one phoneme to the next. */
  RATE_CHANGE("rate_change"),
  /**
   * Eq. 14 without its 1/L, so that the keyword's length sets how much one mismatched phoneme
   * costs.
   */
  LENGTH_CONFIDENCE("length_confidence"),
  /** The confidence of a word boundary where the keyword starts. */
  WORD_START("word_start"),
  /** The confidence of a word boundary where the keyword ends. */
  WORD_END("word_end"),
  /** The confidence of a word boundary between the words of a phrase. */
  PHRASE_BOUNDARY("phrase_boundary"),
  /** The log-probability of no word boundary between the phonemes of one word. */
  NO_INNER_BOUNDARY("no_inner_boundary"),
  /** The logarithm of each phoneme's duration, against its mean. */
  LOG_RATE("log_rate"),
  /** The phonemes that get a single frame. */
  SINGLE_FRAME("squeezed"),
  /** The confidence of silence, summed over the pauses in a phrase. */
  PAUSE("pause"),
  /** The logarithm of the pronunciation's weight. */
  PRONUNCIATION("pronunciation"),
  /**
   * The keyword's log-posterior against the {@link WordLoop}, with its unigram probability as its
   * prior.
   */
  WORD_LOOP("word_loop"),
  /** The word-loop log-posterior divided by L. */
  WORD_LOOP_MEAN("word_loop_mean"),
  /** What Eq. 14 gains when a phoneme's usual substitutes count for it. */
  CONFUSION("confusion"),
  /** For a phoneme with a single frame, the log-probability that speakers drop it. */
  DELETION("deletion"),
  /**
   * For a phoneme with a single frame, its confidence. A negative weight reduces the penalty for
   * deleting it.
   */
  DELETED_CONFIDENCE("deleted_confidence"),
  /** The frames inside a word that belong to none of its phonemes. */
  INSERTION("insertion");

  private final String key;

  Feature(String key) {
    this.key = key;
  }

  /** Its name in model files, which must never change. */
  public String key() {
    return key;
  }

  public static final int COUNT = values().length;

  /** The seven of the journal paper. */
  public static Set<Feature> journal() {
    return EnumSet.range(DISTANCE_1, RATE_CHANGE);
  }

  /**
   * Those that the default spotter is trained with. The others add nothing, even all together, and
   * are computed for the models that were released with weights for them.
   */
  public static Set<Feature> trained() {
    return EnumSet.complementOf(
        EnumSet.of(
            LENGTH_CONFIDENCE,
            LOG_RATE,
            SINGLE_FRAME,
            PRONUNCIATION,
            CONFUSION,
            DELETION,
            DELETED_CONFIDENCE));
  }

  /**
   * Returns the initial weights for training: mainly the phonemes' confidences, with small weights
   * for word boundaries and pauses.
   */
  public static double[] forcedAlignment() {
    double[] weights = new double[COUNT];
    weights[CONFIDENCE.index()] = 1;
    weights[RATE_CHANGE.index()] = -0.3;
    weights[WORD_START.index()] = 0.1;
    weights[WORD_END.index()] = 0.1;
    weights[PAUSE.index()] = 0.3;
    weights[INSERTION.index()] = -0.8;
    return weights;
  }

  /**
   * The index in a weight or feature vector. Model files store features by name, so it may change.
   */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }
}
