package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.Phoneme;

/**
 * Pronounces a word from its spelling with a joint-sequence model: an n-gram over the graphones of
 * CMUdict. Words are read from the end, since in English the ending settles the vowels before it.
 *
 * <p>The model file holds the graphones and the discounts. The counts come from the dictionary.
 */
public final class G2pModel {
  private static final int BEAM = 40;
  private static final String DISCOUNTS = "discounts\t";

  /**
   * A predicted pronunciation. Its probability is normalised over all those that the beam search
   * found.
   */
  public record Guess(List<Phoneme> phonemes, double probability) {}

  private static final class Hypothesis {
    final int[] graphones;
    final double logProbability;

    Hypothesis(int[] graphones, double logProbability) {
      this.graphones = graphones;
      this.logProbability = logProbability;
    }

    Hypothesis then(int graphone, double probability) {
      int[] longer = Arrays.copyOf(graphones, graphones.length + 1);
      longer[graphones.length] = graphone;
      return new Hypothesis(longer, logProbability + Math.log(probability));
    }
  }

  /** Holds the model, which loads on first use because most queries have only dictionary words. */
  private static final class Embedded {
    static final G2pModel MODEL =
        new G2pModel(G2pCorpus.FILES.text("letters.tsv"), G2pCorpus.embedded());
  }

  private final Graphones graphones;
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

  private static Graphones graphones(String model) {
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
    List<Graphones.Entry> entries = entries(words);
    Graphones graphones = Graphones.estimate(entries);
    List<String> lines = new ArrayList<>(List.of("# Written by training/train-letters."));
    for (double[] d : KneserNeyModel.estimateDiscounts(corpus(graphones, entries))) {
      lines.add(String.format(Locale.ROOT, "%s%.3f\t%.3f\t%.3f", DISCOUNTS, d[0], d[1], d[2]));
    }
    lines.addAll(graphones.toLines());
    return String.join("\n", lines) + "\n";
  }

  /**
   * Predicts a word's pronunciations, the likeliest first. The word may have only the letters a to
   * z and apostrophes.
   */
  public List<Guess> guess(String word) {
    List<Hypothesis> beam = List.of(new Hypothesis(new int[] {Graphones.WORD_BOUNDARY}, 0));
    for (int i = word.length() - 1; i >= 0; i--) {
      beam = extend(beam, graphones.of(word.charAt(i)));
    }
    beam = extend(beam, new int[] {Graphones.WORD_BOUNDARY});
    Map<List<Phoneme>, Double> probabilities = new LinkedHashMap<>();
    for (Hypothesis path : beam) {
      List<Phoneme> phonemes = new ArrayList<>();
      for (int i = word.length(); i > 0; i--) {
        phonemes.addAll(Graphones.sound(path.graphones[i]));
      }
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

  private List<Hypothesis> extend(List<Hypothesis> beam, int[] choices) {
    List<Hypothesis> longer = new ArrayList<>();
    for (Hypothesis path : beam) {
      KneserNeyModel.Prediction next = ngrams.after(path.graphones);
      for (int graphone : choices) {
        longer.add(path.then(graphone, next.probability(graphone)));
      }
    }
    longer.sort(Comparator.comparingDouble(path -> -path.logProbability));
    return longer.subList(0, Math.min(longer.size(), BEAM));
  }

  private static List<Graphones.Entry> entries(Predicate<String> words) {
    return CmuDictionary.words().stream()
        .filter(word -> Graphones.canSpell(word) && words.test(word))
        .flatMap(
            word -> CmuDictionary.variants(word).stream().map(v -> new Graphones.Entry(word, v)))
        .toList();
  }

  private static int[] corpus(Graphones graphones, List<Graphones.Entry> entries) {
    IntStream.Builder corpus = IntStream.builder().add(Graphones.WORD_BOUNDARY);
    for (int[] word :
        entries.parallelStream().flatMap(entry -> graphones.align(entry).stream()).toList()) {
      for (int i = word.length - 1; i >= 0; i--) {
        corpus.add(word[i]);
      }
      corpus.add(Graphones.WORD_BOUNDARY);
    }
    return corpus.build().toArray();
  }
}
