package org.earmark.language.g2p;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.earmark.spotter.Phoneme;

/**
 * A language's letters and phonemes, which number its graphones. A sound is two digits, each a
 * phoneme counted from 1, or 0 for none.
 *
 * @param <P> the type of a phoneme
 */
final class Alphabet<P> {
  static final Alphabet<Phoneme> ENGLISH =
      new Alphabet<>("'abcdefghijklmnopqrstuvwxyz", Phoneme.ALL.subList(1, Phoneme.ALL.size()));

  /** A spelling and its pronunciation, as numbers. */
  static final class Coded {
    private final int[] letters;
    private final int[] phonemes;
    private final int base;

    private Coded(int[] letters, int[] phonemes, int base) {
      this.letters = letters;
      this.phonemes = phonemes;
      this.base = base;
    }

    /** The graphone that pairs letter i with the n phonemes starting at index j. */
    int graphone(int i, int j, int n) {
      int sound = 0;
      for (int k = j; k < j + n; k++) {
        sound = sound * base + phonemes[k];
      }
      return 1 + letters[i] * base * base + sound;
    }
  }

  private final String letters;
  private final List<P> phonemes;
  private final Map<P, Integer> digits = new HashMap<>();
  private final int base;

  Alphabet(String letters, List<P> phonemes) {
    this.letters = letters;
    this.phonemes = phonemes;
    phonemes.forEach(phoneme -> digits.put(phoneme, digits.size() + 1));
    base = phonemes.size() + 1;
  }

  String letters() {
    return letters;
  }

  /** The number of sounds that a letter could have. */
  int sounds() {
    return base * base;
  }

  /** One more than the highest graphone. */
  int graphones() {
    return 1 + letters.length() * sounds();
  }

  boolean canSpell(String word) {
    return word.chars().allMatch(letter -> letters.indexOf(letter) >= 0);
  }

  char letter(int graphone) {
    return letters.charAt((graphone - 1) / sounds());
  }

  List<P> sound(int graphone) {
    int sound = (graphone - 1) % sounds();
    return IntStream.of(sound / base, sound % base)
        .filter(digit -> digit > 0)
        .mapToObj(digit -> phonemes.get(digit - 1))
        .toList();
  }

  Coded code(String word, List<P> pronunciation) {
    int[] spelled = new int[word.length()];
    Arrays.setAll(spelled, i -> letters.indexOf(word.charAt(i)));
    int[] said = new int[pronunciation.size()];
    Arrays.setAll(said, j -> Objects.requireNonNull(digits.get(pronunciation.get(j))));
    return new Coded(spelled, said, base);
  }
}
