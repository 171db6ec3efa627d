package org.earmark.spotter;

import java.util.List;
import java.util.stream.Collectors;

/** One way to say a word or a phrase. */
public final class Pronunciation {
  /** More than fit in the longest utterance, and few enough for the fast pass's integers. */
  public static final int MAX_PHONEMES = 200;

  /** The {@link #rarity} of a word that has never been counted: just past the rarest that has. */
  public static final double UNKNOWN_RARITY = 17;

  private final List<List<Phoneme>> words;
  private final List<Phoneme> phonemes;
  private final double weight;
  private final boolean guessed;
  private final double rarity;
  private final Wording wording;

  /** True at i if a word begins with phoneme i, and after the last phoneme. */
  private final boolean[] wordEdges;

  /** For words that have never been counted. */
  public Pronunciation(List<List<Phoneme>> words, double weight, boolean guessed) {
    this(words, weight, guessed, UNKNOWN_RARITY * words.size());
  }

  /** For words whose neighbours say nothing of them. */
  public Pronunciation(List<List<Phoneme>> words, double weight, boolean guessed, double rarity) {
    this(words, weight, guessed, rarity, Wording.NONE);
  }

  /**
   * Checks and copies the words.
   *
   * @param weight how likely this way is, as a share of the likeliest way: above 0, at most 1
   * @param guessed whether any word was pronounced from its spelling
   * @param wording which plays no part in {@link #equals}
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
    wordEdges = new boolean[phonemes.size() + 1];
    int edge = 0;
    wordEdges[0] = true;
    for (List<Phoneme> word : words) {
      edge += word.size();
      wordEdges[edge] = true;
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

  /** The negated natural logarithm of how often the words are said, summed over them. */
  public double rarity() {
    return rarity;
  }

  public List<List<Phoneme>> words() {
    return words;
  }

  @Internal
  public Wording wording() {
    return wording;
  }

  @Internal
  public boolean startsWord(int index) {
    return wordEdges[index];
  }

  /** Whether the speaker may pause after this phoneme: it ends a word, and another follows. */
  @Internal
  public boolean mayPauseAfter(int index) {
    return index + 1 < length() && wordEdges[index + 1];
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
