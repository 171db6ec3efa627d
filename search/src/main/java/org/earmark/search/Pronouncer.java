package org.earmark.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.earmark.acoustics.Dictionary;
import org.earmark.search.Answer.Source;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/** The likely ways to say a text: from the user's lexicon, else CMUdict, else from its letters. */
final class Pronouncer {
  private static final int MOST_GUESSES = 5;
  private static final double LEAST_GUESS_WEIGHT = 0.03;

  /** What each later spoken form of a token weighs against the one before it. */
  private static final double FORM_DECAY = 0.7;

  /** The same for CMUdict's variants. They are nearly equal; this only orders those of a phrase. */
  private static final double VARIANT_DECAY = 0.99;

  private Pronouncer() {}

  /** The likeliest first, with a weight of 1. */
  static List<Reading> pronounce(String text, Lexicon lexicon) {
    List<String> chunks = List.of(text.strip().split("\\s+", -1));
    List<Reading> readings = List.of(Reading.NOTHING);
    int plainFrom = 0;
    for (int first = 0; first < chunks.size(); first = Math.max(first + 1, plainFrom)) {
      for (int end = chunks.size(); end > first && plainFrom <= first; end--) {
        List<Reading> own = lexicon.readings(String.join(" ", chunks.subList(first, end)));
        if (!own.isEmpty()) {
          readings =
              Reading.join(Reading.join(readings, ofPlain(chunks.subList(plainFrom, first))), own);
          plainFrom = end;
        }
      }
    }
    return checked(Reading.join(readings, ofPlain(chunks.subList(plainFrom, chunks.size()))), text);
  }

  /** From CMUdict's names, with or without stress, and with a bar between words. */
  static Reading ofPhonemes(String text) {
    List<List<Phoneme>> words = new ArrayList<>();
    for (String word : text.split("\\|", -1)) {
      if (!word.isBlank()) {
        words.add(Arrays.stream(word.strip().split("\\s+")).map(Pronouncer::phoneme).toList());
      }
    }
    return checked(List.of(new Reading(words, 1, Source.GIVEN)), "/" + text + "/").get(0);
  }

  private static Phoneme phoneme(String typed) {
    String name = typed.toUpperCase(Locale.ROOT).replaceFirst("[012]$", "");
    List<Phoneme> spoken = Phoneme.ALL.subList(1, Phoneme.ALL.size());
    return spoken.stream()
        .filter(phoneme -> phoneme.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "'" + typed + "' is not a phoneme. Put spaces between these: " + spoken));
  }

  private static List<Reading> checked(List<Reading> readings, String text) {
    if (readings.isEmpty() || readings.get(0).length() == 0) {
      throw new QueryException("'" + text + "' has no words that can be pronounced");
    }
    List<Reading> fitting =
        readings.stream().filter(r -> r.length() <= Pronunciation.MAX_PHONEMES).toList();
    if (fitting.isEmpty()) {
      throw new QueryException(
          "the query has "
              + readings.get(0).length()
              + " phonemes in a row; the limit is "
              + Pronunciation.MAX_PHONEMES);
    }
    double top = fitting.get(0).weight();
    return fitting.stream()
        .map(r -> new Reading(r.words(), r.weight() / top, r.source(), r.rarity(), r.wording()))
        .toList();
  }

  private static List<Reading> ofPlain(List<String> chunks) {
    List<Reading> readings = List.of(Reading.NOTHING);
    for (List<String> forms : SpokenForms.of(String.join(" ", chunks))) {
      List<Reading> ofToken = new ArrayList<>();
      for (int i = 0; i < forms.size(); i++) {
        List<Reading> ofForm = List.of(Reading.NOTHING.times(Math.pow(FORM_DECAY, i)));
        for (String word : forms.get(i).split(" ", -1)) {
          ofForm = Reading.join(ofForm, ofWord(word));
        }
        ofToken.addAll(ofForm);
      }
      readings = Reading.join(readings, ofToken);
    }
    return readings;
  }

  private static List<Reading> ofWord(String word) {
    List<Reading> readings = new ArrayList<>();
    for (List<Phoneme> variant : Dictionary.variants(word)) {
      readings.add(
          new Reading(
              List.of(variant),
              Math.pow(VARIANT_DECAY, readings.size()),
              Source.DICTIONARY,
              Dictionary.rarity(word),
              Dictionary.wording(word)));
    }
    if (readings.isEmpty()) {
      List<LetterToSound.Guess> guesses = LetterToSound.embedded().guess(word);
      for (LetterToSound.Guess guess : guesses) {
        double weight = guess.probability() / guesses.get(0).probability();
        if (readings.size() < MOST_GUESSES && weight >= LEAST_GUESS_WEIGHT) {
          readings.add(new Reading(List.of(guess.phonemes()), weight, Source.SPELLING));
        }
      }
    }
    return readings;
  }
}
