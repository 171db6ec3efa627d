package org.earmark.language.lexicon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.Wording;

/**
 * The CMU Pronouncing Dictionary, without stress, and how common each word is. Its words are in
 * lower case.
 *
 * <p>The resource has a line for each word, in order: the word, its unigram cost in tenths of a
 * nat, its variants, and its word ID in the bigram table. The text is binary-searched directly,
 * since parsing it would take longer than most searches.
 */
public final class CmuDictionary {
  static final String WORDS = "dictionary.tsv";
  static final String BIGRAMS = "word-pairs.bin";

  private static final BundledFiles FILES = new BundledFiles("/org/earmark/language/");

  /** The unigram cost that limits the word loop to about the 20,000 commonest words. */
  private static final double MAX_LOOP_UNIGRAM_COST = 14;

  private static final String LINES = "\n" + new String(FILES.bytes(WORDS), ISO_8859_1);

  /** Holds the word loop, which is built on first use because searches never need it. */
  private static final class Loop {
    static final WordLoop COMMON = new WordLoop(common());
  }

  /** Holds the bigram table, which is read on first use because not every spotter needs it. */
  private static final class Bigrams {
    static final BigramTable TABLE = new BigramTable(FILES.bytes(BIGRAMS));
  }

  private static final Wording.Affinity PMI = CmuDictionary::pmi;

  private CmuDictionary() {}

  public static List<String> words() {
    return LINES.lines().skip(1).map(line -> line.substring(0, line.indexOf('\t'))).toList();
  }

  /** The words that start with some letters, the commonest first. */
  public static List<String> startingWith(String prefix) {
    Map<String, Double> costs = new LinkedHashMap<>();
    for (int start = ceiling(prefix);
        start < LINES.length() && LINES.startsWith(prefix, start);
        start = LINES.indexOf('\n', start) + 1) {
      int tab = LINES.indexOf('\t', start);
      costs.put(LINES.substring(start, tab), unigramCostAt(tab));
    }
    return costs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  public static boolean lists(String word) {
    return find(word) >= 0;
  }

  /** Empty for a word that is not listed. */
  public static List<List<Phoneme>> variants(String word) {
    int at = find(word);
    return at < 0 ? List.of() : variantsAt(at);
  }

  /** Returns a word's unigram cost, as defined by {@link Pronunciation#rarity}. */
  public static double rarity(String word) {
    int at = find(word);
    return at < 0 ? Pronunciation.UNKNOWN_RARITY : unigramCostAt(at);
  }

  /**
   * Returns a word's bigram context, with which a spotter scores it against the neighbouring words.
   */
  public static Wording wording(String word) {
    int at = find(word);
    return at < 0 ? Wording.NONE : wordingAt(at);
  }

  public static WordLoop wordLoop() {
    return Loop.COMMON;
  }

  private static double pmi(int earlier, int later) {
    return Bigrams.TABLE.of(earlier, later);
  }

  private static Wording wordingAt(int tab) {
    int end = LINES.indexOf('\n', tab);
    int number = Integer.parseInt(LINES, LINES.lastIndexOf('\t', end) + 1, end, 10);
    return new Wording(number, number, PMI);
  }

  private static List<Pronunciation> common() {
    List<Pronunciation> common = new ArrayList<>();
    for (int at = LINES.indexOf('\t'); at >= 0; at = LINES.indexOf('\t', LINES.indexOf('\n', at))) {
      double unigramCost = unigramCostAt(at);
      if (unigramCost <= MAX_LOOP_UNIGRAM_COST) {
        for (List<Phoneme> variant : variantsAt(at)) {
          common.add(new Pronunciation(List.of(variant), 1, false, unigramCost, wordingAt(at)));
        }
      }
    }
    return common;
  }

  private static double unigramCostAt(int tab) {
    return Integer.parseInt(LINES, tab + 1, LINES.indexOf('\t', tab + 1), 10) / 10.0;
  }

  private static List<List<Phoneme>> variantsAt(int tab) {
    List<List<Phoneme>> variants = new ArrayList<>();
    int start = LINES.indexOf('\t', tab + 1) + 1;
    for (String variant : LINES.substring(start, LINES.indexOf('\t', start)).split(",", -1)) {
      List<Phoneme> phonemes = new ArrayList<>();
      for (String name : variant.split(" ", -1)) {
        phonemes.add(Phoneme.valueOf(name));
      }
      variants.add(phonemes);
    }
    return variants;
  }

  /** Returns the index of the tab that follows a word, or -1 if the word is not listed. */
  private static int find(String word) {
    int start = ceiling(word);
    return LINES.startsWith(word + "\t", start) ? start + word.length() : -1;
  }

  /** Returns where the first line starts whose word is not before this one. */
  private static int ceiling(String word) {
    int low = 1;
    int high = LINES.length();
    while (low < high) {
      int start = LINES.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
      int tab = LINES.indexOf('\t', start);
      if (word.compareTo(LINES.substring(start, tab)) <= 0) {
        high = start;
      } else {
        low = LINES.indexOf('\n', tab) + 1;
      }
    }
    return low;
  }
}
