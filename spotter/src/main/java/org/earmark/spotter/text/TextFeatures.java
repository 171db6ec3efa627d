package org.earmark.spotter.text;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.earmark.spotter.Pronunciation;

/**
 * The terms of a {@link TextCalibration}: what the transcript says at a hit.
 *
 * <p>Each basic feature has three terms: one for all keywords, and one more each for names and for
 * phrases. A recogniser often misspells a name, so another word in its place must count against it
 * far less than against a common word.
 */
public final class TextFeatures {
  /** Log-odds beyond this say no more about how far to trust the text. */
  private static final double MAX_LOG_ODDS = 12;

  /** The kinds of keyword. Their keys are in model files, and must never change. */
  private static final List<String> KINDS = List.of("any", "name", "phrase");

  /** The basic features. Their keys are in model files, and must never change. */
  private enum Basic {
    /** The transcript has no word there, or a better hit has claimed the words. */
    NO_WORDS("no_words"),
    HAS_WORDS("has_words"),
    LOG_ODDS("log_odds"),
    POSITIVE_LOG_ODDS("positive_log_odds"),
    SAME_SPELLING("same_spelling"),
    /** The words are the keyword, by spelling or by sound. The next five are for that case. */
    EXACT("exact"),
    EXACT_LOG_ODDS("exact_log_odds"),
    EXACT_PROBABILITY("exact_probability"),
    EXACT_OVERLAP("exact_overlap"),
    EXACT_LENGTH("exact_length"),
    EXACT_SUPPLIED("exact_supplied"),
    /** This and the rest are for other words than the keyword. */
    SPELLING("spelling"),
    NEAR_SPELLING("near_spelling"),
    SOUND("sound"),
    NEAR_SOUND("near_sound"),
    OTHER_PROBABILITY("other_probability"),
    OTHER_CERTAINTY("other_certainty"),
    OTHER_OVERLAP("other_overlap"),
    OTHER_LENGTH("other_length"),
    OTHER_RARITY("other_rarity"),
    OTHER_UNLISTED("other_unlisted"),
    OTHER_CAPITALISED("other_capitalised"),
    OTHER_SUPPLIED("other_supplied");

    private final String key;

    Basic(String key) {
      this.key = key;
    }
  }

  private static final int BASICS = Basic.values().length;

  /** The name of each term in a model file, in the order of the terms. */
  public static final List<String> KEYS =
      KINDS.stream()
          .flatMap(kind -> Stream.of(Basic.values()).map(basic -> kind + "." + basic.key))
          .toList();

  private final double[] terms = new double[KEYS.size()];
  private final Pronunciation keyword;

  private TextFeatures(Pronunciation keyword) {
    this.keyword = keyword;
  }

  /** The terms for a hit, whose log-odds are those that the sound alone gives. */
  public static double[] of(Pronunciation keyword, double logOdds, TextMatch match) {
    var features = new TextFeatures(keyword);
    double bounded = Math.max(-MAX_LOG_ODDS, Math.min(logOdds, MAX_LOG_ODDS)) / 4;
    if (match.words().isEmpty()) {
      features.set(Basic.NO_WORDS, 1);
      return features.terms;
    }
    features.set(Basic.HAS_WORDS, 1);
    features.set(Basic.LOG_ODDS, bounded);
    features.set(Basic.POSITIVE_LOG_ODDS, Math.max(bounded, 0));
    if (match.isExact()) {
      features.setExact(match, bounded);
    } else {
      features.setOther(match);
    }
    return features.terms;
  }

  private void setExact(TextMatch match, double logOdds) {
    set(Basic.EXACT, 1);
    set(Basic.SAME_SPELLING, flag(match.spelling() == 1));
    set(Basic.EXACT_LOG_ODDS, logOdds);
    set(Basic.EXACT_OVERLAP, match.overlap());
    set(Basic.EXACT_LENGTH, length());
    probability(match)
        .ifPresentOrElse(p -> set(Basic.EXACT_PROBABILITY, p), () -> set(Basic.EXACT_SUPPLIED, 1));
  }

  private void setOther(TextMatch match) {
    set(Basic.SPELLING, match.spelling());
    set(Basic.NEAR_SPELLING, 2 * Math.max(match.spelling() - 0.5, 0));
    set(Basic.SOUND, match.sound());
    set(Basic.NEAR_SOUND, 2 * Math.max(match.sound() - 0.5, 0));
    set(Basic.OTHER_OVERLAP, match.overlap());
    set(Basic.OTHER_LENGTH, length());
    set(Basic.OTHER_RARITY, (keyword.rarity() / keyword.words().size() - 12) / 4);
    set(Basic.OTHER_UNLISTED, flag(match.words().stream().anyMatch(word -> !word.listed())));
    set(
        Basic.OTHER_CAPITALISED,
        flag(match.words().stream().anyMatch(TextFeatures::isCapitalised)));
    probability(match)
        .ifPresentOrElse(
            p -> {
              set(Basic.OTHER_PROBABILITY, p);
              set(Basic.OTHER_CERTAINTY, -Math.log(1.01 - p) / 4);
            },
            () -> set(Basic.OTHER_SUPPLIED, 1));
  }

  /** That of the least certain word. */
  private static OptionalDouble probability(TextMatch match) {
    return match.words().stream()
        .filter(TranscriptWord::hasProbability)
        .mapToDouble(TranscriptWord::probability)
        .min();
  }

  private static boolean isCapitalised(TranscriptWord word) {
    String text = word.text();
    return text.length() > 2
        && Character.isUpperCase(text.charAt(0))
        && Character.isLowerCase(text.charAt(1));
  }

  private double length() {
    return Math.log(Math.min(keyword.length(), 16) / 7.0);
  }

  private static double flag(boolean value) {
    return value ? 1 : 0;
  }

  @SuppressWarnings("EnumOrdinal") // Model files name the terms, so their order may change.
  private void set(Basic feature, double value) {
    terms[feature.ordinal()] = value;
    terms[BASICS + feature.ordinal()] = keyword.guessed() ? value : 0;
    terms[2 * BASICS + feature.ordinal()] = keyword.words().size() > 1 ? value : 0;
  }
}
