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
 */
final class Graphones {
  static final String LETTERS = "'abcdefghijklmnopqrstuvwxyz";

  /** The graphone before and after every word. All other graphones have higher IDs. */
  static final int WORD_BOUNDARY = 0;

  private static final int PHONEMES = Phoneme.ALL.size();

  /** A sound is two digits in base 40. Silence is never spelled, so its digit means "none". */
  private static final int SOUNDS = PHONEMES * PHONEMES;

  private static final int EM_ROUNDS = 12;

  /** Rarer graphones come from abbreviations and errors in the dictionary. */
  private static final double MIN_COUNT = 3;

  /**
   * The initial counts of graphones with 0, 1 and 2 phonemes. Silent letters and double sounds can
   * explain any spelling, so they start with low counts.
   */
  private static final double[] INITIAL_COUNTS = {0.1, 1, 0.01};

  record Entry(String word, List<Phoneme> phonemes) {}

  /** P(sound | letter), by graphone. */
  private final double[] probabilities;

  private final int[][] byLetter = new int[LETTERS.length()][];

  private Graphones(double[] probabilities) {
    this.probabilities = probabilities;
    for (int letter = 0; letter < byLetter.length; letter++) {
      byLetter[letter] =
          IntStream.range(1 + letter * SOUNDS, 1 + (letter + 1) * SOUNDS)
              .filter(g -> probabilities[g] > 0)
              .toArray();
    }
  }

  static boolean canSpell(String word) {
    return word.chars().allMatch(letter -> LETTERS.indexOf(letter) >= 0);
  }

  /**
   * Estimates the probabilities by expectation-maximisation over all alignments of each word's
   * letters with its phonemes.
   */
  static Graphones estimate(List<Entry> entries) {
    double[] counts = new double[1 + LETTERS.length() * SOUNDS];
    Arrays.setAll(counts, g -> g == WORD_BOUNDARY ? 0 : INITIAL_COUNTS[sound(g).size()]);
    for (int round = 0; round < EM_ROUNDS; round++) {
      Graphones current = normalised(counts, 0);
      Arrays.fill(counts, 0);
      entries.forEach(entry -> current.addExpectedCounts(entry, counts));
    }
    return normalised(counts, MIN_COUNT);
  }

  /** The graphones of a letter. The caller must not change them. */
  int[] of(char letter) {
    return byLetter[LETTERS.indexOf(letter)];
  }

  static List<Phoneme> sound(int graphone) {
    int sound = (graphone - 1) % SOUNDS;
    return IntStream.of(sound / PHONEMES, sound % PHONEMES)
        .filter(p -> p > 0)
        .mapToObj(Phoneme.ALL::get)
        .toList();
  }

  /** The likeliest graphones for an entry, or none if its letters cannot carry its phonemes. */
  Optional<int[]> align(Entry entry) {
    int letters = entry.word().length();
    int phonemes = entry.phonemes().size();
    double[][] best = new double[letters + 1][phonemes + 1];
    int[][] taken = new int[letters + 1][phonemes + 1];
    best[0][0] = 1;
    for (int i = 0; i < letters; i++) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; best[i][j] > 0 && n <= Math.min(2, phonemes - j); n++) {
          double probability = best[i][j] * probabilities[graphone(entry, i, j, n)];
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
      graphones[i - 1] = graphone(entry, i - 1, j, n);
    }
    return Optional.of(graphones);
  }

  /**
   * Returns one line per graphone: the letter, the sound and its probability, separated by tabs.
   */
  List<String> toLines() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < LETTERS.length(); i++) {
      char letter = LETTERS.charAt(i);
      for (int g : of(letter)) {
        String sound = sound(g).stream().map(Phoneme::name).collect(Collectors.joining(" "));
        lines.add(String.format(Locale.ROOT, "%c\t%s\t%.4g", letter, sound, probabilities[g]));
      }
    }
    return lines;
  }

  static Graphones parse(List<String> lines) {
    double[] probabilities = new double[1 + LETTERS.length() * SOUNDS];
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      var entry = new Entry(cells[0], phonemes(cells[1]));
      probabilities[graphone(entry, 0, 0, entry.phonemes().size())] = Double.parseDouble(cells[2]);
    }
    return new Graphones(probabilities);
  }

  private static Graphones normalised(double[] counts, double minCount) {
    double[] probabilities =
        Arrays.stream(counts).map(count -> count >= minCount ? count : 0).toArray();
    for (int first = 1; first < counts.length; first += SOUNDS) {
      double total = Arrays.stream(probabilities, first, first + SOUNDS).sum();
      for (int g = first; g < first + SOUNDS && total > 0; g++) {
        probabilities[g] /= total;
      }
    }
    return new Graphones(probabilities);
  }

  private void addExpectedCounts(Entry entry, double[] counts) {
    int letters = entry.word().length();
    int phonemes = entry.phonemes().size();
    double[][] backward = new double[letters + 1][phonemes + 1];
    backward[letters][phonemes] = 1;
    for (int i = letters - 1; i >= 0; i--) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; n <= Math.min(2, phonemes - j); n++) {
          backward[i][j] += probabilities[graphone(entry, i, j, n)] * backward[i + 1][j + n];
        }
      }
    }
    double[][] forward = new double[letters + 1][phonemes + 1];
    forward[0][0] = backward[0][0] > 0 ? 1 / backward[0][0] : 0;
    for (int i = 0; i < letters; i++) {
      for (int j = 0; j <= phonemes; j++) {
        for (int n = 0; forward[i][j] > 0 && n <= Math.min(2, phonemes - j); n++) {
          int g = graphone(entry, i, j, n);
          forward[i + 1][j + n] += forward[i][j] * probabilities[g];
          counts[g] += forward[i][j] * probabilities[g] * backward[i + 1][j + n];
        }
      }
    }
  }

  /** Returns the ID of the graphone that pairs letter i with the n phonemes starting at index j. */
  private static int graphone(Entry entry, int i, int j, int n) {
    int sound = 0;
    for (int k = j; k < j + n; k++) {
      sound = sound * PHONEMES + entry.phonemes().get(k).column();
    }
    return 1 + LETTERS.indexOf(entry.word().charAt(i)) * SOUNDS + sound;
  }

  static List<Phoneme> phonemes(String names) {
    return names.isBlank()
        ? List.of()
        : Arrays.stream(names.strip().split(" ")).map(Phoneme::valueOf).toList();
  }
}
