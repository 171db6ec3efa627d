package org.earmark.language.g2p;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earmark.spotter.text.EditDistance;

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
    List<P> symbols = Stream.concat(a.stream(), b.stream()).toList();
    var text = new StringBuilder();
    symbols.forEach(symbol -> text.append((char) symbols.indexOf(symbol)));
    var distance = new EditDistance(text.substring(0, a.size()));
    distance.append(text.substring(a.size()));
    return distance.edits();
  }
}
