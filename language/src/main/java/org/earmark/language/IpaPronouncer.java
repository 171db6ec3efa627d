package org.earmark.language;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earmark.language.g2p.IpaG2pModel;
import org.earmark.language.g2p.IpaG2pModel.Guess;
import org.earmark.language.ipa.IpaPhones;
import org.earmark.language.ipa.PhoneMap;
import org.earmark.language.text.LocalNormaliser;
import org.earmark.language.text.Orthography;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/**
 * Pronounces a language other than English: from text to spoken words, to IPA phones by the
 * language's model, and to the networks' phonemes by the {@link PhoneMap}.
 */
public record IpaPronouncer(String language, IpaG2pModel model) {
  private static final int MAX_GUESSES = 5;
  private static final double MIN_WEIGHT = 0.03;

  /** Bounds the work on a word that no keyword could hold. */
  private static final int MAX_LETTERS = Pronunciation.MAX_PHONEMES;

  List<PronunciationVariant> pronounce(String text) {
    return PronunciationVariant.ofTokens(LocalNormaliser.of(text, language), this::variants);
  }

  /** The likely phones of a spoken word, best first. Empty if it is in another script. */
  public List<Guess> phones(String word) {
    if (word.endsWith(".")) {
      return letterName(word.substring(0, word.length() - 1));
    }
    List<Guess> whole = List.of(new Guess(List.of(), 0));
    for (String part : Orthography.elisions(word)) {
      List<Guess> tails =
          Orthography.spellings(part, language).stream()
              .flatMap(spelling -> model.guess(spellable(spelling)).stream())
              .toList();
      whole =
          likeliest(whole.stream().flatMap(head -> tails.stream().map(tail -> join(head, tail))));
    }
    return whole;
  }

  /** Where the dictionary has only a consonant's sound, its name is taken to end in e. */
  private List<Guess> letterName(String letter) {
    List<Guess> sounds = phones(letter);
    List<Guess> names =
        sounds.stream()
            .filter(guess -> guess.phones().stream().anyMatch(IpaPhones::isVowel))
            .toList();
    return names.isEmpty()
        ? sounds.stream().map(sound -> join(sound, new Guess(List.of("e"), 0))).toList()
        : names;
  }

  /** Foreign letters become plain ones, and an apostrophe goes if the language has none. */
  private String spellable(String word) {
    String letters = model.canSpell("'") ? word : word.replace("'", "");
    return model.canSpell(letters) ? letters : TextFolding.ascii(letters);
  }

  private List<PronunciationVariant> variants(String word) {
    List<Guess> guesses = word.length() > MAX_LETTERS ? List.of() : phones(word);
    Map<List<Phoneme>, Double> sums = new LinkedHashMap<>();
    for (Guess guess : guesses) {
      double weight = Math.exp(guess.logProbability() - guesses.get(0).logProbability());
      List<PhoneMap.Choice> choices =
          PhoneMap.embedded().map(guess.phones(), PronunciationVariant.MAX_VARIANTS);
      for (PhoneMap.Choice heard : choices) {
        sums.merge(
            heard.phonemes(),
            weight * heard.probability() / choices.get(0).probability(),
            Math::max);
      }
    }
    double top = sums.values().stream().mapToDouble(Double::doubleValue).max().orElse(1);
    return sums.entrySet().stream()
        .filter(entry -> entry.getValue() >= MIN_WEIGHT * top)
        .map(
            entry ->
                new PronunciationVariant(
                    List.of(entry.getKey()),
                    entry.getValue() / top,
                    PronunciationSource.SPELLING,
                    Pronunciation.UNKNOWN_RARITY,
                    Wording.NONE,
                    word))
        .toList();
  }

  private static Guess join(Guess head, Guess tail) {
    return new Guess(
        Stream.concat(head.phones().stream(), tail.phones().stream()).toList(),
        head.logProbability() + tail.logProbability());
  }

  private static List<Guess> likeliest(Stream<Guess> guesses) {
    List<Guess> sorted =
        guesses.sorted(Comparator.comparingDouble(Guess::logProbability).reversed()).toList();
    return sorted.stream()
        .filter(
            guess ->
                guess.logProbability() >= sorted.get(0).logProbability() + Math.log(MIN_WEIGHT))
        .limit(MAX_GUESSES)
        .toList();
  }
}
