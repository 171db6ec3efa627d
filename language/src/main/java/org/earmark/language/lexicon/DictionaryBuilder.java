package org.earmark.language.lexicon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/**
 * Writes the resources that {@link CmuDictionary} reads. The build runs it on two files of CMU
 * Sphinx, so that neither is kept in the repository, and no run has to parse them.
 */
final class DictionaryBuilder {
  private static final int FIRST_WORD_ID = Wording.PAUSE + 1;

  private final SphinxLanguageModel model;

  /**
   * The model's words that get word IDs, the commonest first. Indexes store these IDs, so the order
   * must not change.
   */
  private final List<Integer> ranked;

  private final Map<String, Integer> wordIds = new HashMap<>();

  private DictionaryBuilder(SphinxLanguageModel model) {
    this.model = model;
    ranked =
        IntStream.range(0, model.words.size())
            .boxed()
            .filter(word -> !model.words.get(word).startsWith("<"))
            .sorted(Comparator.comparingDouble(model::unigramCost).thenComparing(model.words::get))
            .limit(Character.MAX_VALUE + 1 - FIRST_WORD_ID)
            .toList();
    ranked.forEach(word -> wordIds.put(model.words.get(word), FIRST_WORD_ID + wordIds.size()));
    wordIds.put("<s>", Wording.PAUSE);
  }

  /** Takes CMUdict, the language model, and the folder to write in. */
  public static void main(String[] args) throws IOException {
    var builder =
        new DictionaryBuilder(new SphinxLanguageModel(Files.readAllBytes(Path.of(args[1]))));
    Files.writeString(Path.of(args[2], CmuDictionary.WORDS), builder.words(Path.of(args[0])));
    Files.write(Path.of(args[2], CmuDictionary.BIGRAMS), builder.bigrams());
  }

  private String words(Path cmudict) throws IOException {
    Map<String, Double> unigramCosts = new HashMap<>();
    for (int word = 0; word < model.words.size(); word++) {
      unigramCosts.put(model.words.get(word), model.unigramCost(word));
    }
    Map<String, String> variants = new TreeMap<>();
    for (String line : Files.readAllLines(cmudict)) {
      int space = line.indexOf(' ');
      int end = line.charAt(space - 1) == ')' ? line.indexOf('(') : space;
      variants.merge(
          line.substring(0, end), line.substring(space + 1).strip(), (a, b) -> a + "," + b);
    }
    var text = new StringBuilder();
    variants.forEach(
        (word, pronunciations) -> {
          double unigramCost =
              Math.min(
                  unigramCosts.getOrDefault(word, Double.MAX_VALUE), Pronunciation.UNKNOWN_RARITY);
          text.append(word)
              .append('\t')
              .append(Math.round(10 * unigramCost))
              .append('\t')
              .append(pronunciations)
              .append('\t')
              .append(wordIds.getOrDefault(word, Wording.UNKNOWN))
              .append('\n');
        });
    return text.toString();
  }

  /**
   * Builds the bigram table. A pause is treated as the end of one sentence and the start of
   * another.
   */
  private byte[] bigrams() {
    List<NavigableMap<Integer, Double>> before = new ArrayList<>();
    double[] backOffs = new double[FIRST_WORD_ID + ranked.size()];
    before.add(new TreeMap<>());
    before.add(before(model.words.indexOf("</s>")));
    backOffs[Wording.PAUSE] = model.backOff(model.words.indexOf("<s>"));
    for (int word : ranked) {
      backOffs[before.size()] = model.backOff(word);
      before.add(before(word));
    }
    return BigramTable.pack(before, backOffs);
  }

  private NavigableMap<Integer, Double> before(int word) {
    NavigableMap<Integer, Double> row = new TreeMap<>();
    model
        .predecessors(word)
        .forEach(
            (earlier, pmi) ->
                row.put(wordIds.getOrDefault(model.words.get(earlier), Wording.UNKNOWN), pmi));
    row.remove(Wording.UNKNOWN);
    return row;
  }
}
