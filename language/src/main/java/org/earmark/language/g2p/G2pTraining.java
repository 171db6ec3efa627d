package org.earmark.language.g2p;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;

/** The program behind {@code training/train-letters}. */
final class G2pTraining {
  private G2pTraining() {}

  /**
   * Trains on 90% of the words and prints the error rates on the rest, then writes a model trained
   * on all words.
   */
  public static void main(String[] args) throws IOException {
    G2pErrors errors = heldOutErrors(1);
    System.out.printf(
        Locale.ROOT,
        "%d held-out words: %.2f%% phoneme error, %.1f%% word error%n",
        errors.words(),
        100 * errors.phonemeRate(),
        100 * errors.wordRate());
    Files.writeString(Path.of(args[0]), G2pModel.train(word -> true));
  }

  /** Tries every {@code step}-th of the held-out words. */
  static G2pErrors heldOutErrors(int step) {
    var model =
        new G2pModel(G2pModel.train(w -> !G2pErrors.isHeldOut(w)), w -> !G2pErrors.isHeldOut(w));
    List<String> words =
        CmuDictionary.words().stream()
            .filter(w -> Alphabet.ENGLISH.canSpell(w) && G2pErrors.isHeldOut(w))
            .toList();
    return G2pErrors.of(
        IntStream.range(0, words.size() / step).mapToObj(i -> words.get(i * step)).toList(),
        word ->
            model.guess(word).stream().findFirst().map(G2pModel.Guess::phonemes).orElse(List.of()),
        CmuDictionary::variants);
  }
}
