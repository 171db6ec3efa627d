package org.earmark.language;

import java.util.ArrayList;
import java.util.List;
import org.earmark.language.g2p.G2pModel;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.language.text.TextNormaliser;
import org.earmark.spotter.Phoneme;

/** The likely ways to say a text: from the user's lexicon, else CMUdict, else from its letters. */
public final class Pronouncer {
  private static final int MAX_GUESSES = 5;
  private static final double MIN_GUESS_WEIGHT = 0.03;

  /** What each later spoken form of a token weighs against the one before it. */
  private static final double FORM_DECAY = 0.7;

  /** The same for CMUdict's variants. They are nearly equal; this only orders those of a phrase. */
  private static final double VARIANT_DECAY = 0.99;

  private Pronouncer() {}

  /** The likeliest first, with a weight of 1. */
  public static List<PronunciationVariant> pronounce(String text, UserLexicon lexicon) {
    List<String> chunks = List.of(text.strip().split("\\s+", -1));
    List<PronunciationVariant> readings = List.of(PronunciationVariant.EMPTY);
    int plainFrom = 0;
    for (int first = 0; first < chunks.size(); first = Math.max(first + 1, plainFrom)) {
      for (int end = chunks.size(); end > first && plainFrom <= first; end--) {
        List<PronunciationVariant> own =
            ofLexicon(String.join(" ", chunks.subList(first, end)), lexicon);
        if (!own.isEmpty()) {
          readings =
              PronunciationVariant.join(
                  PronunciationVariant.join(readings, ofPlain(chunks.subList(plainFrom, first))),
                  own);
          plainFrom = end;
        }
      }
    }
    return PronunciationVariant.normalise(
        PronunciationVariant.join(readings, ofPlain(chunks.subList(plainFrom, chunks.size()))),
        text);
  }

  /** Empty if the text is not a word or a phrase of the lexicon. */
  private static List<PronunciationVariant> ofLexicon(String text, UserLexicon lexicon) {
    List<PronunciationVariant> readings = new ArrayList<>();
    for (String sound : lexicon.entriesFor(text)) {
      boolean given = UserLexicon.isPhonemes(sound);
      for (PronunciationVariant reading :
          given ? List.of(UserLexicon.phonemes(sound)) : pronounce(sound, UserLexicon.EMPTY)) {
        // A sounds-like spelling may be in pieces, but it stands for the words that were typed.
        boolean oneWord = !text.contains(" ") && !given;
        var words = oneWord ? List.of(reading.pronunciation().phonemes()) : reading.words();
        readings.add(
            new PronunciationVariant(words, reading.weight(), PronunciationSource.LEXICON));
      }
    }
    return readings;
  }

  private static List<PronunciationVariant> ofPlain(List<String> chunks) {
    List<PronunciationVariant> readings = List.of(PronunciationVariant.EMPTY);
    for (List<String> forms : TextNormaliser.of(String.join(" ", chunks))) {
      List<PronunciationVariant> ofToken = new ArrayList<>();
      for (int i = 0; i < forms.size(); i++) {
        List<PronunciationVariant> ofForm =
            List.of(PronunciationVariant.EMPTY.times(Math.pow(FORM_DECAY, i)));
        for (String word : forms.get(i).split(" ", -1)) {
          ofForm = PronunciationVariant.join(ofForm, ofWord(word));
        }
        ofToken.addAll(ofForm);
      }
      readings = PronunciationVariant.join(readings, ofToken);
    }
    return readings;
  }

  private static List<PronunciationVariant> ofWord(String word) {
    List<PronunciationVariant> readings = new ArrayList<>();
    for (List<Phoneme> variant : CmuDictionary.variants(word)) {
      readings.add(
          new PronunciationVariant(
              List.of(variant),
              Math.pow(VARIANT_DECAY, readings.size()),
              PronunciationSource.DICTIONARY,
              CmuDictionary.rarity(word),
              CmuDictionary.wording(word)));
    }
    if (readings.isEmpty()) {
      List<G2pModel.Guess> guesses = G2pModel.embedded().guess(word);
      for (G2pModel.Guess guess : guesses) {
        double weight = guess.probability() / guesses.get(0).probability();
        if (readings.size() < MAX_GUESSES && weight >= MIN_GUESS_WEIGHT) {
          readings.add(
              new PronunciationVariant(
                  List.of(guess.phonemes()), weight, PronunciationSource.SPELLING));
        }
      }
    }
    return readings;
  }
}
