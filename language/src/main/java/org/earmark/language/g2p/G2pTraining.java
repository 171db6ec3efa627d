package org.earmark.language.g2p;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.Phoneme;

/** The program behind {@code training/train-letters}. */
final class G2pTraining {
  /**
   * Error rates over the held-out words. Each word is compared with its nearest dictionary variant.
   */
  record Errors(int words, double phonemeRate, double wordRate) {}

  private record Trial(int edits, int phonemes) {}

  private G2pTraining() {}

  /**
   * Trains on 90% of the words and prints the error rates on the rest, then writes a model trained
   * on all words.
   */
  public static void main(String[] args) throws IOException {
    Errors errors = heldOutErrors(1);
    System.out.printf(
        Locale.ROOT,
        "%d held-out words: %.2f%% phoneme error, %.1f%% word error%n",
        errors.words(),
        100 * errors.phonemeRate(),
        100 * errors.wordRate());
    Files.writeString(Path.of(args[0]), G2pModel.train(word -> true));
  }

  /** Tries every {@code step}-th of the held-out words. */
  static Errors heldOutErrors(int step) {
    var model = new G2pModel(G2pModel.train(w -> !isHeldOut(w)), w -> !isHeldOut(w));
    List<String> words =
        CmuDictionary.words().stream().filter(w -> Graphones.canSpell(w) && isHeldOut(w)).toList();
    List<Trial> trials =
        IntStream.range(0, words.size() / step)
            .parallel()
            .mapToObj(i -> trial(model, words.get(i * step)))
            .toList();
    double phonemes = trials.stream().mapToInt(Trial::phonemes).sum();
    return new Errors(
        trials.size(),
        trials.stream().mapToInt(Trial::edits).sum() / phonemes,
        trials.stream().filter(trial -> trial.edits() > 0).count() / (double) trials.size());
  }

  private static boolean isHeldOut(String word) {
    return Integer.remainderUnsigned((word.hashCode() * 0x9E3779B1) >>> 8, 10) == 0;
  }

  private static Trial trial(G2pModel model, String word) {
    List<Phoneme> guess =
        model.guess(word).stream().findFirst().map(G2pModel.Guess::phonemes).orElse(List.of());
    return CmuDictionary.variants(word).stream()
        .map(variant -> new Trial(editDistance(guess, variant), variant.size()))
        .min(Comparator.comparingInt(Trial::edits))
        .orElseThrow();
  }

  static int editDistance(List<Phoneme> a, List<Phoneme> b) {
    int[] row = IntStream.rangeClosed(0, b.size()).toArray();
    for (int i = 1; i <= a.size(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.size(); j++) {
        int changed = diagonal + (a.get(i - 1) == b.get(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.size()];
  }
}
