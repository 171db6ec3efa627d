package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.Phoneme;

/**
 * Pronounces a word from its spelling with a joint-sequence model: an n-gram over the graphones of
 * CMUdict. Words are read from the end, since in English the ending settles the vowels before it.
 *
 * <p>The model file holds the graphones and the discounts. The counts come from the dictionary.
 */
public final class G2pModel {
  private static final String DISCOUNTS = "discounts\t";

  /**
   * A predicted pronunciation. Its probability is normalised over all those that the beam search
   * found.
   */
  public record Guess(List<Phoneme> phonemes, double probability) {}

  /** Holds the model, which loads on first use because most queries have only dictionary words. */
  private static final class Embedded {
    static final G2pModel MODEL =
        new G2pModel(G2pCorpus.FILES.text("letters.tsv"), G2pCorpus.embedded());
  }

  private final Graphones<Phoneme> graphones;
  private final KneserNeyModel ngrams;

  /** Reads a model that {@link #train} wrote for the same words. */
  G2pModel(String model, Predicate<String> words) {
    this(model, corpus(model, words));
  }

  private G2pModel(String model, int[] corpus) {
    graphones = graphones(model);
    double[][] discounts =
        model
            .lines()
            .filter(line -> line.startsWith(DISCOUNTS))
            .map(
                line ->
                    Arrays.stream(line.split("\t"))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    ngrams = new KneserNeyModel(corpus, discounts);
  }

  /** Aligns the selected dictionary words into one sequence of a model's graphones. */
  static int[] corpus(String model, Predicate<String> words) {
    return corpus(graphones(model), entries(words));
  }

  private static Graphones<Phoneme> graphones(String model) {
    return Graphones.parse(
        model
            .lines()
            .filter(line -> !line.startsWith("#") && !line.startsWith(DISCOUNTS))
            .toList());
  }

  public static G2pModel embedded() {
    return Embedded.MODEL;
  }

  /** Trains on the selected dictionary words, and returns the text of the model file. */
  static String train(Predicate<String> words) {
    List<Graphones.Entry<Phoneme>> entries = entries(words);
    Graphones<Phoneme> graphones = Graphones.estimate(Alphabet.ENGLISH, entries);
    List<String> lines = new ArrayList<>(List.of("# Written by training/train-letters."));
    for (double[] d : KneserNeyModel.estimateDiscounts(corpus(graphones, entries))) {
      lines.add(String.format(Locale.ROOT, "%s%.3f\t%.3f\t%.3f", DISCOUNTS, d[0], d[1], d[2]));
    }
    lines.addAll(graphones.toLines());
    return String.join("\n", lines) + "\n";
  }

  /** The logarithm of the joint probability of a word's spelling and its likeliest reading. */
  public double logProbability(String word) {
    return paths(word).get(0).logProbability;
  }

  private List<GraphoneSearch.Path> paths(String word) {
    return GraphoneSearch.paths(
        word, letter -> graphones.of((char) letter), ngrams, Double.POSITIVE_INFINITY);
  }

  /**
   * Predicts a word's pronunciations, the likeliest first. The word may have only the letters a to
   * z and apostrophes.
   */
  public List<Guess> guess(String word) {
    List<GraphoneSearch.Path> beam = paths(word);
    Map<List<Phoneme>, Double> probabilities = new LinkedHashMap<>();
    for (GraphoneSearch.Path path : beam) {
      List<Phoneme> phonemes = new ArrayList<>();
      path.inOrder().forEach(graphone -> phonemes.addAll(Alphabet.ENGLISH.sound(graphone)));
      if (!phonemes.isEmpty()) {
        probabilities.merge(
            phonemes, Math.exp(path.logProbability - beam.get(0).logProbability), Double::sum);
      }
    }
    double total = probabilities.values().stream().mapToDouble(Double::doubleValue).sum();
    return probabilities.entrySet().stream()
        .map(entry -> new Guess(entry.getKey(), entry.getValue() / total))
        .sorted(Comparator.comparingDouble(Guess::probability).reversed())
        .toList();
  }

  private static List<Graphones.Entry<Phoneme>> entries(Predicate<String> words) {
    return CmuDictionary.words().stream()
        .filter(word -> Alphabet.ENGLISH.canSpell(word) && words.test(word))
        .flatMap(
            word -> CmuDictionary.variants(word).stream().map(v -> new Graphones.Entry<>(word, v)))
        .toList();
  }

  private static int[] corpus(
      Graphones<Phoneme> graphones, List<Graphones.Entry<Phoneme>> entries) {
    return Graphones.corpus(
        entries.parallelStream().flatMap(entry -> graphones.align(entry).stream()).toList());
  }
}
