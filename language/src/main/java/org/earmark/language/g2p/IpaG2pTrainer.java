package org.earmark.language.g2p;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains an {@link IpaG2pModel} from a pronouncing dictionary. */
public final class IpaG2pTrainer {
  private static final int MIN_WORDS = 200;

  /** With more, the table of all possible graphones would not fit in memory. */
  private static final int MAX_SYMBOLS = 160;

  /** A word with a rarer letter or phone is left out. */
  private static final int MIN_SYMBOL_COUNT = 3;

  /** Keeps the model of a dictionary of 100,000 words under a megabyte. */
  private static final double MIN_GAIN_NATS = 1;

  /** How many times a word counts, if it is short or if a first model gets it wrong. */
  private static final int EXTRA_WEIGHT = 4;

  /** A dictionary does not say which words are common, but those are short. */
  private static final int MAX_SHORT_LETTERS = 5;

  /** The most words that are tried to measure errors. */
  private static final int MAX_SAMPLE = 10_000;

  /**
   * A model of the whole dictionary.
   *
   * @param heldOut the errors on a tenth of the words, of a model that was trained without them
   * @param listed this model's errors on the dictionary's own words
   */
  public record Result(IpaG2pModel model, G2pErrors heldOut, G2pErrors listed) {}

  private final Map<String, List<List<String>>> dictionary;
  private final Alphabet<String> alphabet;
  private final Map<String, List<int[]>> aligned = new LinkedHashMap<>();

  private IpaG2pTrainer(Map<String, List<List<String>>> dictionary) throws IOException {
    this.dictionary = dictionary;
    List<String> letters =
        common(
            dictionary.keySet().stream()
                .flatMap(word -> word.chars().mapToObj(Character::toString)),
            "letters");
    List<String> phones =
        common(dictionary.values().stream().flatMap(List::stream).flatMap(List::stream), "phones");
    alphabet = new Alphabet<>(String.join("", letters), phones);
    var known = Set.copyOf(phones);
    List<Graphones.Entry<String>> entries = new ArrayList<>();
    dictionary.forEach(
        (word, variants) ->
            variants.stream()
                .filter(variant -> alphabet.canSpell(word) && known.containsAll(variant))
                .forEach(variant -> entries.add(new Graphones.Entry<>(word, variant))));
    Graphones<String> graphones =
        Graphones.estimate(
            alphabet, entries.stream().filter(e -> !G2pErrors.isHeldOut(e.word())).toList());
    for (Graphones.Entry<String> entry : entries) {
      graphones
          .align(entry)
          .ifPresent(
              path -> aligned.computeIfAbsent(entry.word(), word -> new ArrayList<>()).add(path));
    }
  }

  /**
   * Trains on each word's pronunciations, which are lists of phones.
   *
   * @throws IOException if the dictionary cannot give a model, with the reason
   */
  public static Result train(Map<String, List<List<String>>> dictionary) throws IOException {
    if (dictionary.size() < MIN_WORDS) {
      throw new IOException(
          "a model needs at least " + MIN_WORDS + " words, and there are " + dictionary.size());
    }
    return new IpaG2pTrainer(dictionary).train();
  }

  private Result train() throws IOException {
    List<String> words = List.copyOf(aligned.keySet());
    if (words.size() < dictionary.size() / 2) {
      throw new IOException(
          "only "
              + words.size()
              + " of "
              + dictionary.size()
              + " words could be aligned with their phones. A letter can stand for at most two");
    }
    List<String> most = words.stream().filter(word -> !G2pErrors.isHeldOut(word)).toList();
    List<String> all = List.copyOf(dictionary.keySet());
    double[][] discounts = KneserNeyModel.estimateDiscounts(dense(paths(most), new ArrayList<>()));
    G2pErrors heldOut =
        errors(fit(most, discounts), all.stream().filter(G2pErrors::isHeldOut).toList());
    IpaG2pModel model = fit(words, discounts);
    return new Result(model, heldOut, errors(model, all));
  }

  /** Smoothing and pruning lose irregular words, so those are counted more in a second model. */
  private IpaG2pModel fit(List<String> words, double[][] discounts) {
    List<String> weighted = withExtra(words, words, word -> word.length() <= MAX_SHORT_LETTERS);
    IpaG2pModel first = estimate(weighted, discounts);
    return estimate(
        withExtra(weighted, words, word -> !variants(word).contains(best(first, word))), discounts);
  }

  private static List<String> withExtra(
      List<String> corpus, List<String> words, Predicate<String> chosen) {
    List<String> weighted = new ArrayList<>(corpus);
    Collections.nCopies(EXTRA_WEIGHT - 1, words.parallelStream().filter(chosen).toList())
        .forEach(weighted::addAll);
    return weighted;
  }

  private IpaG2pModel estimate(List<String> words, double[][] discounts) {
    List<IpaG2pModel.Graphone> graphones = new ArrayList<>();
    var ngrams = new KneserNeyModel(dense(paths(words), graphones), discounts);
    return new IpaG2pModel(graphones, NgramPruner.prune(ngrams, discounts, MIN_GAIN_NATS));
  }

  private int[] paths(List<String> words) {
    return Graphones.corpus(
        words.stream().flatMap(word -> aligned.getOrDefault(word, List.of()).stream()).toList());
  }

  /** Renumbers a corpus's graphones in order of first occurrence, and lists them in that order. */
  private int[] dense(int[] corpus, List<IpaG2pModel.Graphone> graphones) {
    int[] tokens = new int[alphabet.graphones()];
    graphones.add(new IpaG2pModel.Graphone(' ', List.of()));
    for (int graphone : corpus) {
      if (graphone != Graphones.WORD_BOUNDARY && tokens[graphone] == 0) {
        tokens[graphone] = graphones.size();
        graphones.add(
            new IpaG2pModel.Graphone(alphabet.letter(graphone), alphabet.sound(graphone)));
      }
    }
    return Arrays.stream(corpus).map(graphone -> tokens[graphone]).toArray();
  }

  private G2pErrors errors(IpaG2pModel model, List<String> words) {
    return G2pErrors.of(sample(words), word -> best(model, word), this::variants);
  }

  private List<List<String>> variants(String word) {
    return dictionary.getOrDefault(word, List.of());
  }

  private static List<String> best(IpaG2pModel model, String word) {
    return model.guess(word, 1).stream()
        .findFirst()
        .map(IpaG2pModel.Guess::phones)
        .orElse(List.of());
  }

  private static <T> List<T> sample(List<T> all) {
    int step = (all.size() + MAX_SAMPLE - 1) / MAX_SAMPLE;
    return IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get).toList();
  }

  private static List<String> common(Stream<String> symbols, String kind) throws IOException {
    List<String> common =
        symbols
            .collect(Collectors.groupingBy(symbol -> symbol, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(entry -> entry.getValue() >= MIN_SYMBOL_COUNT)
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    if (common.size() > MAX_SYMBOLS) {
      throw new IOException(
          "there are "
              + common.size()
              + " different "
              + kind
              + ", and a model can have "
              + MAX_SYMBOLS);
    }
    return common;
  }
}
