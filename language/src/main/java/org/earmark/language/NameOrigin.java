package org.earmark.language;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import org.earmark.language.g2p.G2pModel;
import org.earmark.language.g2p.IpaG2pModel;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.language.text.TextFolding;

/** Guesses which language a name comes from, by how likely each finds its spelling. */
public final class NameOrigin {
  private NameOrigin() {}

  /**
   * Whisper's code for a word with accents, or for one outside CMUdict that does not look English.
   * Otherwise empty.
   */
  public static Optional<String> of(String name) {
    String word = Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    String plain = TextFolding.ascii(word);
    boolean hasAccents = !plain.equals(word);
    if (!plain.matches("[a-z]+") || (!hasAccents && !CmuDictionary.variants(word).isEmpty())) {
      return Optional.empty();
    }
    double best = hasAccents ? Double.NEGATIVE_INFINITY : G2pModel.embedded().logProbability(word);
    Optional<String> origin = Optional.empty();
    for (String language : G2pModels.INSTALLED.languages()) {
      for (IpaG2pModel.Guess guess : G2pModels.INSTALLED.of(language).guess(word)) {
        if (guess.logProbability() > best) {
          best = guess.logProbability();
          origin = Optional.of(language);
        }
      }
    }
    return origin;
  }
}
