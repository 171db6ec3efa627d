package org.earmark.search;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/** One way to say a stretch of a query, while it is being put together. */
record Reading(
    List<List<Phoneme>> words,
    double weight,
    Answer.Source source,
    double rarity,
    Wording wording) {
  /** Joins to any reading and changes nothing. */
  static final Reading NOTHING = new Reading(List.of(), 1, Answer.Source.DICTIONARY);

  /** Each costs a search of its own. */
  static final int MOST = 8;

  /** For words that have never been counted. */
  Reading(List<List<Phoneme>> words, double weight, Answer.Source source) {
    this(words, weight, source, Pronunciation.UNKNOWN_RARITY * words.size(), Wording.NONE);
  }

  /** The likeliest ways to say one thing and then another. */
  static List<Reading> join(List<Reading> heads, List<Reading> tails) {
    Set<List<Phoneme>> seen = new HashSet<>();
    return heads.stream()
        .flatMap(head -> tails.stream().map(head::then))
        .sorted(Comparator.comparingDouble(Reading::weight).reversed())
        .filter(reading -> seen.add(reading.words().stream().flatMap(List::stream).toList()))
        .limit(MOST)
        .toList();
  }

  Reading then(Reading next) {
    return new Reading(
        Stream.concat(words.stream(), next.words.stream()).toList(),
        weight * next.weight,
        source.compareTo(next.source) >= 0 ? source : next.source,
        rarity + next.rarity,
        words.isEmpty()
            ? next.wording
            : next.words.isEmpty() ? wording : wording.then(next.wording));
  }

  Reading times(double factor) {
    return new Reading(words, weight * factor, source, rarity, wording);
  }

  int length() {
    return words.stream().mapToInt(List::size).sum();
  }

  /** Phonemes that someone gave are as unsure a guide to what was said as a guess is. */
  Pronunciation pronunciation() {
    return new Pronunciation(words, weight, source != Answer.Source.DICTIONARY, rarity, wording);
  }
}
