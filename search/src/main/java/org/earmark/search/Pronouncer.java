package org.earmark.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * The likely ways to say a query: from CMUdict where it has the word, and else from its letters.
 */
final class Pronouncer {
  /** Each costs a search of its own. */
  private static final int MOST = 8;

  private static final int MOST_GUESSES = 5;
  private static final double LEAST_GUESS_WEIGHT = 0.03;

  /** What each later reading of a token weighs against the one before it. */
  private static final double READING_DECAY = 0.7;

  /** The same for CMUdict's variants. They are nearly equal; this only orders those of a phrase. */
  private static final double VARIANT_DECAY = 0.99;

  private record Way(List<List<Phoneme>> words, double weight, boolean guessed) {
    Way then(Way next) {
      return new Way(
          Stream.concat(words.stream(), next.words.stream()).toList(),
          weight * next.weight,
          guessed || next.guessed);
    }

    int length() {
      return words.stream().mapToInt(List::size).sum();
    }
  }

  private Pronouncer() {}

  /** The likeliest first. */
  static List<Pronunciation> pronounce(String query) {
    List<Way> ways = List.of(new Way(List.of(), 1, false));
    for (List<String> readings : SpokenForms.of(query)) {
      List<Way> ofToken = new ArrayList<>();
      for (int i = 0; i < readings.size(); i++) {
        List<Way> ofReading = List.of(new Way(List.of(), Math.pow(READING_DECAY, i), false));
        for (String word : readings.get(i).split(" ", -1)) {
          ofReading = join(ofReading, ofWord(word));
        }
        ofToken.addAll(ofReading);
      }
      ways = join(ways, ofToken);
    }
    List<Way> fitting =
        ways.stream().filter(way -> way.length() <= Pronunciation.MAX_PHONEMES).toList();
    if (fitting.isEmpty()) {
      throw new QueryException(
          ways.isEmpty()
              ? "no pronunciation was found for this spelling"
              : "the query has "
                  + ways.get(0).length()
                  + " phonemes; the limit is "
                  + Pronunciation.MAX_PHONEMES);
    }
    double top = fitting.get(0).weight();
    return fitting.stream()
        .map(way -> new Pronunciation(way.words(), way.weight() / top, way.guessed()))
        .toList();
  }

  private static List<Way> ofWord(String word) {
    List<Way> ways = new ArrayList<>();
    for (List<Phoneme> variant : CmuDictionary.variants(word)) {
      ways.add(new Way(List.of(variant), Math.pow(VARIANT_DECAY, ways.size()), false));
    }
    if (ways.isEmpty()) {
      List<LetterToSound.Guess> guesses = LetterToSound.embedded().guess(word);
      for (LetterToSound.Guess guess : guesses) {
        double weight = guess.probability() / guesses.get(0).probability();
        if (ways.size() < MOST_GUESSES && weight >= LEAST_GUESS_WEIGHT) {
          ways.add(new Way(List.of(guess.phonemes()), weight, true));
        }
      }
    }
    return ways;
  }

  private static List<Way> join(List<Way> heads, List<Way> tails) {
    Set<List<Phoneme>> seen = new HashSet<>();
    return heads.stream()
        .flatMap(head -> tails.stream().map(head::then))
        .sorted(Comparator.comparingDouble(Way::weight).reversed())
        .filter(way -> seen.add(way.words().stream().flatMap(List::stream).toList()))
        .limit(MOST)
        .toList();
  }
}
