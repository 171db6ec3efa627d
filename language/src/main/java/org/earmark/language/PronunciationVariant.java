package org.earmark.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/**
 * One pronunciation of part of a query, from which those of the whole query are built. Its rarity
 * is the unigram cost, and its wording is the bigram context.
 *
 * @param form the written words that it says, such as "seven forty seven", or nothing if a user
 *     gave it
 */
public record PronunciationVariant(
    List<List<Phoneme>> words,
    double weight,
    PronunciationSource source,
    double rarity,
    Wording wording,
    String form) {
  /** The variant with no words. Joining it to another changes nothing. */
  public static final PronunciationVariant EMPTY =
      new PronunciationVariant(List.of(), 1, PronunciationSource.DICTIONARY);

  /** The maximum number of variants of a text. It is small because each needs its own search. */
  public static final int MAX_VARIANTS = 8;

  /** The weight of each spoken form of a token, relative to the form before it. */
  private static final double FORM_DECAY = 0.7;

  /** Creates a variant of words that the language model lacks. */
  PronunciationVariant(List<List<Phoneme>> words, double weight, PronunciationSource source) {
    this(words, weight, source, Pronunciation.UNKNOWN_RARITY * words.size(), Wording.NONE, "");
  }

  /**
   * Concatenates each head with each tail, and keeps the likeliest distinct results. Every form
   * gets one pronunciation before any gets a second, or the many ways to say "hundred" would crowd
   * out "seven forty seven". A word and its spelled letters count as one form.
   */
  static List<PronunciationVariant> join(
      List<PronunciationVariant> heads, List<PronunciationVariant> tails) {
    var likeliestFirst = Comparator.comparingDouble(PronunciationVariant::weight).reversed();
    Set<List<Phoneme>> sounds = new HashSet<>();
    List<PronunciationVariant> all =
        heads.stream()
            .flatMap(head -> tails.stream().map(head::then))
            .sorted(likeliestFirst)
            .filter(variant -> sounds.add(variant.words().stream().flatMap(List::stream).toList()))
            .toList();
    Set<String> forms = new HashSet<>();
    List<PronunciationVariant> firsts =
        all.stream()
            .filter(next -> forms.add(next.form.replace(".", "").replace(" ", "")))
            .toList();
    return Stream.concat(firsts.stream(), all.stream().filter(next -> !firsts.contains(next)))
        .limit(MAX_VARIANTS)
        .sorted(likeliestFirst)
        .toList();
  }

  /** Pronounces a run of tokens. Each is a list of its spoken forms, the likeliest first. */
  static List<PronunciationVariant> ofTokens(
      List<List<String>> tokens, Function<String, List<PronunciationVariant>> pronounceWord) {
    List<PronunciationVariant> variants = List.of(EMPTY);
    for (List<String> forms : tokens) {
      List<PronunciationVariant> tokenVariants = new ArrayList<>();
      for (int i = 0; i < forms.size(); i++) {
        List<PronunciationVariant> formVariants = List.of(EMPTY.times(Math.pow(FORM_DECAY, i)));
        for (String word : forms.get(i).split(" ", -1)) {
          formVariants = join(formVariants, pronounceWord.apply(word));
        }
        tokenVariants.addAll(formVariants);
      }
      variants = join(variants, tokenVariants);
    }
    return variants;
  }

  /** With the sound of a plural or a possessive at its end. */
  PronunciationVariant withS() {
    List<Phoneme> last = new ArrayList<>(words.get(words.size() - 1));
    last.addAll(
        switch (last.get(last.size() - 1)) {
          case S, Z, SH, ZH, CH, JH -> List.of(Phoneme.IH, Phoneme.Z);
          case P, T, K, F, TH -> List.of(Phoneme.S);
          default -> List.of(Phoneme.Z);
        });
    List<List<Phoneme>> all = new ArrayList<>(words);
    all.set(all.size() - 1, List.copyOf(last));
    return new PronunciationVariant(all, weight, source);
  }

  public PronunciationVariant then(PronunciationVariant next) {
    return new PronunciationVariant(
        Stream.concat(words.stream(), next.words.stream()).toList(),
        weight * next.weight,
        source.compareTo(next.source) >= 0 ? source : next.source,
        rarity + next.rarity,
        words.isEmpty()
            ? next.wording
            : next.words.isEmpty() ? wording : wording.then(next.wording),
        (form + " " + next.form).strip());
  }

  PronunciationVariant times(double factor) {
    return new PronunciationVariant(words, weight * factor, source, rarity, wording, form);
  }

  public int length() {
    return words.stream().mapToInt(List::size).sum();
  }

  /**
   * Converts to the spotter's type. Any source but the dictionary counts as guessed, because
   * phonemes from a user predict what was said no better than the grapheme-to-phoneme model does.
   */
  public Pronunciation pronunciation() {
    return new Pronunciation(
        words, weight, source != PronunciationSource.DICTIONARY, rarity, wording);
  }

  /**
   * Parses CMUdict's phoneme names, with or without stress digits, and with a bar between words.
   */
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
  static List<PronunciationVariant> normalise(List<PronunciationVariant> variants, String text) {
    if (variants.isEmpty() || variants.get(0).length() == 0) {
      throw new PronunciationException("'" + text + "' has no words that can be pronounced");
    }
    List<PronunciationVariant> fitting =
        variants.stream()
            .filter(variant -> variant.length() <= Pronunciation.MAX_PHONEMES)
            .toList();
    if (fitting.isEmpty()) {
      throw new PronunciationException(
          "the query has "
              + variants.get(0).length()
              + " phonemes in a row; the limit is "
              + Pronunciation.MAX_PHONEMES);
    }
    double top = fitting.get(0).weight();
    return fitting.stream()
        .map(
            variant ->
                new PronunciationVariant(
                    variant.words(),
                    variant.weight() / top,
                    variant.source(),
                    variant.rarity(),
                    variant.wording(),
                    variant.form()))
        .toList();
  }
}
