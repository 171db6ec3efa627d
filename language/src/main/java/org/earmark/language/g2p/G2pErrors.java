package org.earmark.language.g2p;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Error rates over some words. Each word is compared with its nearest dictionary variant. */
public record G2pErrors(int words, double phonemeRate, double wordRate) {
  private record Trial(int edits, int phonemes) {}

  static <P> G2pErrors of(
      List<String> words,
      Function<String, List<P>> guess,
      Function<String, List<List<P>>> variants) {
    List<Trial> trials =
        words.parallelStream().map(word -> trial(guess.apply(word), variants.apply(word))).toList();
    double phonemes = trials.stream().mapToInt(Trial::phonemes).sum();
    return new G2pErrors(
        trials.size(),
        trials.stream().mapToInt(Trial::edits).sum() / phonemes,
        trials.stream().filter(trial -> trial.edits() > 0).count() / (double) trials.size());
  }

  /** True for one word in ten. */
  static boolean isHeldOut(String word) {
    return Integer.remainderUnsigned((word.hashCode() * 0x9E3779B1) >>> 8, 10) == 0;
  }

  private static <P> Trial trial(List<P> guess, List<List<P>> variants) {
    return variants.stream()
        .map(variant -> new Trial(editDistance(guess, variant), variant.size()))
        .min(Comparator.comparingInt(Trial::edits))
        .orElseThrow();
  }

  static <P> int editDistance(List<P> a, List<P> b) {
    int[] row = IntStream.rangeClosed(0, b.size()).toArray();
    for (int i = 1; i <= a.size(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.size(); j++) {
        int changed = diagonal + (a.get(i - 1).equals(b.get(j - 1)) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.size()];
  }
}
