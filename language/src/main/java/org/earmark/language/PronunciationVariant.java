package org.earmark.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/** One way to say a stretch of a query, while it is being put together. */
public record PronunciationVariant(
    List<List<Phoneme>> words,
    double weight,
    PronunciationSource source,
    double rarity,
    Wording wording) {
  /** Joins to any reading and changes nothing. */
  public static final PronunciationVariant EMPTY =
      new PronunciationVariant(List.of(), 1, PronunciationSource.DICTIONARY);

  /** Each costs a search of its own. */
  public static final int MAX_VARIANTS = 8;

  /** For words that have never been counted. */
  PronunciationVariant(List<List<Phoneme>> words, double weight, PronunciationSource source) {
    this(words, weight, source, Pronunciation.UNKNOWN_RARITY * words.size(), Wording.NONE);
  }

  /** The likeliest ways to say one thing and then another. */
  static List<PronunciationVariant> join(
      List<PronunciationVariant> heads, List<PronunciationVariant> tails) {
    Set<List<Phoneme>> seen = new HashSet<>();
    return heads.stream()
        .flatMap(head -> tails.stream().map(head::then))
        .sorted(Comparator.comparingDouble(PronunciationVariant::weight).reversed())
        .filter(reading -> seen.add(reading.words().stream().flatMap(List::stream).toList()))
        .limit(MAX_VARIANTS)
        .toList();
  }

  public PronunciationVariant then(PronunciationVariant next) {
    return new PronunciationVariant(
        Stream.concat(words.stream(), next.words.stream()).toList(),
        weight * next.weight,
        source.compareTo(next.source) >= 0 ? source : next.source,
        rarity + next.rarity,
        words.isEmpty()
            ? next.wording
            : next.words.isEmpty() ? wording : wording.then(next.wording));
  }

  PronunciationVariant times(double factor) {
    return new PronunciationVariant(words, weight * factor, source, rarity, wording);
  }

  public int length() {
    return words.stream().mapToInt(List::size).sum();
  }

  /** Phonemes that someone gave are as unsure a guide to what was said as a guess is. */
  public Pronunciation pronunciation() {
    return new Pronunciation(
        words, weight, source != PronunciationSource.DICTIONARY, rarity, wording);
  }

  /** From CMUdict's names, with or without stress, and with a bar between words. */
  public static PronunciationVariant ofPhonemes(String text) {
    List<List<Phoneme>> words = new ArrayList<>();
    for (String word : text.split("\\|", -1)) {
      if (!word.isBlank()) {
        words.add(
            Arrays.stream(word.strip().split("\\s+")).map(PronunciationVariant::phoneme).toList());
      }
    }
    return normalise(
            List.of(new PronunciationVariant(words, 1, PronunciationSource.GIVEN)),
            "/" + text + "/")
        .get(0);
  }

  private static Phoneme phoneme(String typed) {
    String name = typed.toUpperCase(Locale.ROOT).replaceFirst("[012]$", "");
    List<Phoneme> spoken = Phoneme.ALL.subList(1, Phoneme.ALL.size());
    return spoken.stream()
        .filter(phoneme -> phoneme.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new PronunciationException(
                    "'" + typed + "' is not a phoneme. Put spaces between these: " + spoken));
  }

  /** Drops the variants that are too long, and scales the weights so that the first is 1. */
  static List<PronunciationVariant> normalise(List<PronunciationVariant> readings, String text) {
    if (readings.isEmpty() || readings.get(0).length() == 0) {
      throw new PronunciationException("'" + text + "' has no words that can be pronounced");
    }
    List<PronunciationVariant> fitting =
        readings.stream().filter(r -> r.length() <= Pronunciation.MAX_PHONEMES).toList();
    if (fitting.isEmpty()) {
      throw new PronunciationException(
          "the query has "
              + readings.get(0).length()
              + " phonemes in a row; the limit is "
              + Pronunciation.MAX_PHONEMES);
    }
    double top = fitting.get(0).weight();
    return fitting.stream()
        .map(
            r ->
                new PronunciationVariant(
                    r.words(), r.weight() / top, r.source(), r.rarity(), r.wording()))
        .toList();
  }
}
