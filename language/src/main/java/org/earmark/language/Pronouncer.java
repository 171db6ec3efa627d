package org.earmark.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earmark.language.analysis.Languages;
import org.earmark.language.g2p.G2pModel;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.language.text.TextNormaliser;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

/**
 * Finds the likely pronunciations of a text. Each word is looked up in the user's lexicon, then in
 * CMUdict, and otherwise goes to the grapheme-to-phoneme model. In other languages, what the
 * lexicon lacks goes to an {@link IpaPronouncer}.
 */
public final class Pronouncer {

  private static final int MAX_GUESSES = 5;
  private static final double MIN_GUESS_WEIGHT = 0.03;

  /**
   * The weight of each CMUdict variant, relative to the one before it. Variants are about equally
   * likely, so this only serves to order the pronunciations of a phrase.
   */
  private static final double VARIANT_DECAY = 0.99;

  private static final Pattern POSSESSIVE = Pattern.compile("(.+)['’][sS]\\p{P}*");

  private Pronouncer() {}

  /** Whisper's codes of the languages that can be pronounced, with English first. */
  public static List<String> languages() {
    return Stream.concat(Stream.of(Languages.ENGLISH), G2pModels.INSTALLED.languages().stream())
        .toList();
  }

  /** Whether a language, given by Whisper's code, can be pronounced. Loads no model. */
  public static boolean canPronounce(String language) {
    return language.equals(Languages.ENGLISH) || G2pModels.INSTALLED.languages().contains(language);
  }

  /**
   * Returns the pronunciations in a language, given by Whisper's code, as the network's phonemes.
   *
   * @throws PronunciationException if the language, or this text in it, cannot be pronounced
   */
  public static List<PronunciationVariant> pronounce(
      String text, String wordBefore, UserLexicon lexicon, String language) {
    if (!canPronounce(language)) {
      throw new PronunciationException("there are no pronunciations for language " + language);
    }
    return language.equals(Languages.ENGLISH)
        ? pronounce(text, wordBefore, lexicon)
        : withLexicon(
            text,
            wordBefore,
            lexicon,
            (words, before) ->
                new IpaPronouncer(language, G2pModels.INSTALLED.of(language)).pronounce(words));
  }

  /** Returns the English pronunciations by descending weight. The first has a weight of 1. */
  public static List<PronunciationVariant> pronounce(String text, UserLexicon lexicon) {
    return pronounce(text, "", lexicon);
  }

  /** The same after another word, as in {@link TextNormaliser#of(String, String)}. */
  public static List<PronunciationVariant> pronounce(
      String text, String wordBefore, UserLexicon lexicon) {
    return withLexicon(text, wordBefore, lexicon, Pronouncer::fromText);
  }

  /** Gives the reader each run of words that the lexicon lacks, and the word before that run. */
  private static List<PronunciationVariant> withLexicon(
      String text,
      String wordBefore,
      UserLexicon lexicon,
      BiFunction<String, String, List<PronunciationVariant>> reader) {
    List<String> chunks = List.of(text.strip().split("\\s+", -1));
    List<PronunciationVariant> variants = List.of(PronunciationVariant.EMPTY);
    BiFunction<Integer, Integer, List<PronunciationVariant>> read =
        (from, to) ->
            reader.apply(
                String.join(" ", chunks.subList(from, to)),
                from == 0 ? wordBefore : chunks.get(from - 1));
    int plainFrom = 0;
    for (int first = 0; first < chunks.size(); first = Math.max(first + 1, plainFrom)) {
      for (int end = chunks.size(); end > first && plainFrom <= first; end--) {
        List<PronunciationVariant> userVariants =
            fromLexicon(String.join(" ", chunks.subList(first, end)), lexicon);
        if (!userVariants.isEmpty()) {
          variants =
              PronunciationVariant.join(
                  PronunciationVariant.join(variants, read.apply(plainFrom, first)), userVariants);
          plainFrom = end;
        }
      }
    }
    return PronunciationVariant.normalise(
        PronunciationVariant.join(variants, read.apply(plainFrom, chunks.size())), text);
  }

  /** Empty if the text is not a word or a phrase of the lexicon, or the possessive of one. */
  private static List<PronunciationVariant> fromLexicon(String text, UserLexicon lexicon) {
    List<PronunciationVariant> variants = new ArrayList<>();
    for (String entry : lexicon.entriesFor(text)) {
      boolean given = UserLexicon.isPhonemes(entry);
      for (PronunciationVariant variant :
          given ? List.of(UserLexicon.phonemes(entry)) : soundsLike(entry)) {
        // A sounds-like spelling may be in pieces, but it stands for the words that were typed.
        boolean oneWord = !text.contains(" ") && !given;
        var words = oneWord ? List.of(variant.pronunciation().phonemes()) : variant.words();
        variants.add(
            new PronunciationVariant(words, variant.weight(), PronunciationSource.LEXICON));
      }
    }
    Matcher possessive = POSSESSIVE.matcher(text);
    return variants.isEmpty() && possessive.matches()
        ? fromLexicon(possessive.group(1), lexicon).stream()
            .map(PronunciationVariant::withS)
            .toList()
        : variants;
  }

  /** Syllables in lower case are meant to be read, and not spelled out or taken for numerals. */
  private static List<PronunciationVariant> soundsLike(String spelling) {
    List<PronunciationVariant> all = pronounce(spelling, UserLexicon.EMPTY);
    List<PronunciationVariant> read =
        all.stream().filter(next -> next.form().equals(spelling.replace('-', ' '))).toList();
    return read.isEmpty() ? all : read;
  }

  private static List<PronunciationVariant> fromText(String text, String wordBefore) {
    return PronunciationVariant.ofTokens(TextNormaliser.of(text, wordBefore), Pronouncer::fromWord);
  }

  private static List<PronunciationVariant> fromWord(String word) {
    List<PronunciationVariant> variants = new ArrayList<>();
    for (List<Phoneme> phonemes : CmuDictionary.variants(word)) {
      variants.add(
          new PronunciationVariant(
              List.of(phonemes),
              Math.pow(VARIANT_DECAY, variants.size()),
              PronunciationSource.DICTIONARY,
              CmuDictionary.rarity(word),
              CmuDictionary.wording(word),
              word));
    }
    if (variants.isEmpty()) {
      List<G2pModel.Guess> guesses = G2pModel.embedded().guess(word);
      for (G2pModel.Guess guess : guesses) {
        double weight = guess.probability() / guesses.get(0).probability();
        if (variants.size() < MAX_GUESSES && weight >= MIN_GUESS_WEIGHT) {
          variants.add(
              new PronunciationVariant(
                  List.of(guess.phonemes()),
                  weight,
                  PronunciationSource.SPELLING,
                  Pronunciation.UNKNOWN_RARITY,
                  Wording.NONE,
                  word));
        }
      }
    }
    return variants;
  }
}
