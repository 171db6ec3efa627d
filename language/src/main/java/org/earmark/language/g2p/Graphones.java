package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earmark.spotter.Phoneme;

/**
 * The sounds that each letter can have: none, one phoneme or two. A letter with one of its sounds
 * is a graphone, and a spelling with its pronunciation is a sequence of them.
 *
 * @param <P> the type of a phoneme
 */
final class Graphones<P> {
  /** The graphone before and after every word. All other graphones have higher IDs. */
  static final int WORD_BOUNDARY = 0;

  private static final int EM_ROUNDS = 12;

  /** Rarer graphones come from abbreviations and errors in the dictionary. */
  private static final double MIN_COUNT = 3;

  /**
   * The initial counts of graphones with 0, 1 and 2 phonemes. Silent letters and double sounds can
   * explain any spelling, so they start with low counts.
   */
  private static final double[] INITIAL_COUNTS = {0.1, 1, 0.01};

  record Entry<P>(String word, List<P> phonemes) {}

  private final Alphabet<P> alphabet;

  /** P(sound | letter), by graphone. */
  private final double[] probabilities;

  private final int[][] byLetter;

  private Graphones(Alphabet<P> alphabet, double[] probabilities) {
    this.alphabet = alphabet;
    this.probabilities = probabilities;
    byLetter = new int[alphabet.letters().length()][];
    for (int letter = 0; letter < byLetter.length; letter++) {
      byLetter[letter] =
          IntStream.range(1 + letter * alphabet.sounds(), 1 + (letter + 1) * alphabet.sounds())
              .filter(g -> probabilities[g] > 0)
              .toArray();
    }
  }

  /**
   * Estimates the probabilities by expectation-maximisation over all alignments of each word's
   * letters with its phonemes.
   */
  static <P> Graphones<P> estimate(Alphabet<P> alphabet, List<Entry<P>> entries) {
    double[] counts = new double[alphabet.graphones()];
    Arrays.setAll(counts, g -> g == WORD_BOUNDARY ? 0 : INITIAL_COUNTS[alphabet.sound(g).size()]);
    for (int round = 0; round < EM_ROUNDS; round++) {
      Graphones<P> current = normalised(alphabet, counts, 0);
      Arrays.fill(counts, 0);
      entries.forEach(entry -> current.addExpectedCounts(entry, counts));
    }
    return normalised(alphabet, counts, MIN_COUNT);
  }

  /** The graphones of a letter. The caller must not change them. */
  int[] of(char letter) {
    return byLetter[alphabet.letters().indexOf(letter)];
  }

  /** Joins aligned words, each from its end, with a word boundary before and after every one. */
  static int[] corpus(List<int[]> words) {
    IntStream.Builder corpus = IntStream.builder().add(WORD_BOUNDARY);
    for (int[] word : words) {
      for (int i = word.length - 1; i >= 0; i--) {
        corpus.add(word[i]);
      }
      corpus.add(WORD_BOUNDARY);
    }
    return corpus.build().toArray();
  }

  /** The likeliest graphones for an entry, or none if its letters cannot carry its phonemes. */
  Optional<int[]> align(Entry<P> entry) {
    Alphabet.Coded coded = alphabet.code(entry.word(), entry.phonemes());
    int letters = entry.word().length();
    int phonemes = entry.phonemes().size();
    double[][] best = new double[letters + 1][phonemes + 1];
    int[][] taken = new int[letters + 1][phonemes + 1];
    best[0][0] = 1;
    for (int i = 0; i < letters; i++) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; best[i][j] > 0 && n <= Math.min(2, phonemes - j); n++) {
          double probability = best[i][j] * probabilities[coded.graphone(i, j, n)];
          // The margin gives a doubled letter's sound to the same one of the two in every word.
          if (probability > best[i + 1][j + n] * (1 + 1e-9)) {
            best[i + 1][j + n] = probability;
            taken[i + 1][j + n] = n;
          }
        }
      }
    }
    if (best[letters][phonemes] == 0) {
      return Optional.empty();
    }
    int[] graphones = new int[letters];
    int j = phonemes;
    for (int i = letters; i > 0; i--) {
      int n = taken[i][j];
      j -= n;
      graphones[i - 1] = coded.graphone(i - 1, j, n);
    }
    return Optional.of(graphones);
  }

  /**
   * Returns one line per graphone: the letter, the sound and its probability, separated by tabs.
   */
  List<String> toLines() {
    List<String> lines = new ArrayList<>();
    for (char letter : alphabet.letters().toCharArray()) {
      for (int g : of(letter)) {
        String sound = alphabet.sound(g).stream().map(P::toString).collect(Collectors.joining(" "));
        lines.add(String.format(Locale.ROOT, "%c\t%s\t%.4g", letter, sound, probabilities[g]));
      }
    }
    return lines;
  }

  static Graphones<Phoneme> parse(List<String> lines) {
    double[] probabilities = new double[Alphabet.ENGLISH.graphones()];
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      List<Phoneme> sound = phonemes(cells[1]);
      probabilities[Alphabet.ENGLISH.code(cells[0], sound).graphone(0, 0, sound.size())] =
          Double.parseDouble(cells[2]);
    }
    return new Graphones<>(Alphabet.ENGLISH, probabilities);
  }

  private static <P> Graphones<P> normalised(
      Alphabet<P> alphabet, double[] counts, double minCount) {
    int sounds = alphabet.sounds();
    double[] probabilities =
        Arrays.stream(counts).map(count -> count >= minCount ? count : 0).toArray();
    for (int first = 1; first < counts.length; first += sounds) {
      double total = Arrays.stream(probabilities, first, first + sounds).sum();
      for (int g = first; g < first + sounds && total > 0; g++) {
        probabilities[g] /= total;
      }
    }
    return new Graphones<>(alphabet, probabilities);
  }

  private void addExpectedCounts(Entry<P> entry, double[] counts) {
    Alphabet.Coded coded = alphabet.code(entry.word(), entry.phonemes());
    int letters = entry.word().length();
    int phonemes = entry.phonemes().size();
    double[][] backward = new double[letters + 1][phonemes + 1];
    backward[letters][phonemes] = 1;
    for (int i = letters - 1; i >= 0; i--) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; n <= Math.min(2, phonemes - j); n++) {
          backward[i][j] += probabilities[coded.graphone(i, j, n)] * backward[i + 1][j + n];
        }
      }
    }
    double[][] forward = new double[letters + 1][phonemes + 1];
    forward[0][0] = backward[0][0] > 0 ? 1 / backward[0][0] : 0;
    for (int i = 0; i < letters; i++) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; forward[i][j] > 0 && n <= Math.min(2, phonemes - j); n++) {
          int g = coded.graphone(i, j, n);
          forward[i + 1][j + n] += forward[i][j] * probabilities[g];
          counts[g] += forward[i][j] * probabilities[g] * backward[i + 1][j + n];
        }
      }
    }
  }

  static List<Phoneme> phonemes(String names) {
    return names.isBlank()
        ? List.of()
        : Arrays.stream(names.strip().split(" ")).map(Phoneme::valueOf).toList();
  }
}
