package org.earmark.spotter;

import java.util.List;
import java.util.stream.Collectors;

/** One pronunciation of a word or a phrase, as a sequence of phonemes for each word. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Pronunciation {
  /**
   * The maximum length. It is more than fit in the longest utterance, and small enough that the
   * fast pass's integers cannot overflow.
   */
  public static final int MAX_PHONEMES = 200;

  /**
   * The unigram cost ({@link #rarity}) of a word that the language model lacks. It is slightly
   * above that of the model's rarest word.
   */
  public static final double UNKNOWN_RARITY = 17;

  /** Stands where a hit was found by its text alone. It has no phonemes. */
  public static final Pronunciation NONE = new Pronunciation();

  private final List<List<Phoneme>> words;
  private final List<Phoneme> phonemes;
  private final double weight;
  private final boolean guessed;
  private final double rarity;
  private final Wording wording;

  /** True at i if a word begins with phoneme i, and after the last phoneme. */
  private final boolean[] wordBoundaries;

  private Pronunciation() {
    words = List.of();
    phonemes = List.of();
    weight = 1;
    guessed = false;
    rarity = 0;
    wording = Wording.NONE;
    wordBoundaries = new boolean[1];
  }

  /** Creates a pronunciation of words that the language model lacks. */
  public Pronunciation(List<List<Phoneme>> words, double weight, boolean guessed) {
    this(words, weight, guessed, UNKNOWN_RARITY * words.size());
  }

  /** Creates a pronunciation with a unigram cost ({@link #rarity}) but no bigram context. */
  public Pronunciation(List<List<Phoneme>> words, double weight, boolean guessed, double rarity) {
    this(words, weight, guessed, rarity, Wording.NONE);
  }

  /**
   * Checks and copies the words.
   *
   * @param weight the probability of this pronunciation relative to the likeliest one: above 0, at
   *     most 1
   * @param guessed whether any word was pronounced from its spelling
   * @param wording the bigram context, which plays no part in {@link #equals}
   */
  public Pronunciation(
      List<List<Phoneme>> words, double weight, boolean guessed, double rarity, Wording wording) {
    this.wording = wording;
    this.rarity = rarity;
    this.words = words.stream().map(List::copyOf).toList();
    this.phonemes = words.stream().flatMap(List::stream).toList();
    this.weight = weight;
    this.guessed = guessed;
    if (words.isEmpty() || words.contains(List.of()) || phonemes.size() > MAX_PHONEMES) {
      throw new IllegalArgumentException("not 1 to " + MAX_PHONEMES + " phonemes: " + words);
    }
    if (!(weight > 0 && weight <= 1)) {
      throw new IllegalArgumentException("weight outside (0, 1]: " + weight);
    }
    wordBoundaries = new boolean[phonemes.size() + 1];
    int boundary = 0;
    wordBoundaries[0] = true;
    for (List<Phoneme> word : words) {
      boundary += word.size();
      wordBoundaries[boundary] = true;
    }
  }

  public List<Phoneme> phonemes() {
    return phonemes;
  }

  public int length() {
    return phonemes.size();
  }

  public double weight() {
    return weight;
  }

  public boolean guessed() {
    return guessed;
  }

  /**
   * Returns the unigram cost: the negated natural logarithm of each word's probability in the
   * language model, summed over the words.
   */
  public double rarity() {
    return rarity;
  }

  public List<List<Phoneme>> words() {
    return words;
  }

  /**
   * Returns the bigram context: the IDs of the first and the last word.
   *
   * @hidden
   */
  @Internal
  public Wording wording() {
    return wording;
  }

  /**
   * Whether a word starts at this phoneme index; also true just past the last phoneme.
   *
   * @hidden
   */
  @Internal
  public boolean startsWord(int index) {
    return wordBoundaries[index];
  }

  /**
   * Whether the speaker may pause after this phoneme: it ends a word, and another follows.
   *
   * @hidden
   */
  @Internal
  public boolean mayPauseAfter(int index) {
    return index + 1 < length() && wordBoundaries[index + 1];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pronunciation that
        && words.equals(that.words)
        && weight == that.weight
        && guessed == that.guessed
        && rarity == that.rarity;
  }

  @Override
  public int hashCode() {
    return words.hashCode();
  }

  /** The phonemes, with a bar between words: {@code AY S | K R IY M}. */
  @Override
  public String toString() {
    return words.stream()
        .map(word -> word.stream().map(Phoneme::name).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" | "));
  }
}
