package org.earmark.search;

import com.ibm.icu.text.Transliterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns text as people type it into words as they are said. */
final class SpokenForms {
  private static final int MAX_CHARACTERS = 300;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<money>[$£€])?(?<whole>\\d{1,3}(?:,\\d{3})+(?!\\d)|\\d+)(?:\\.(?<fraction>\\d+))?"
              + "(?:'?(?<suffix>st|nd|rd|th|s)(?![a-z]))?"
              + "(?<scale> (?:thousand|million|billion|trillion)(?![a-z]))?"
              + "|(?<initials>(?:[a-z]\\.){2,}(?:[a-z](?![a-z]))?)"
              + "|(?<word>[a-z]+(?:'[a-z]+)*)"
              + "|(?<sign>[&%+@])",
          Pattern.CASE_INSENSITIVE);

  private static final Map<String, String> SIGNS =
      Map.of(
          "&", "and", "%", "percent", "+", "plus", "@", "at", "$", "dollar", "£", "pound", "€",
          "euro");

  private static final int LONGEST_INITIALS = 5;

  /** Loads on first use, which plain ASCII never comes to. */
  private static final class Folding {
    static final Transliterator TO_ASCII = Transliterator.getInstance("NFKC; Latin-ASCII");
  }

  private SpokenForms() {}

  /**
   * For each token of the text, its readings, the likeliest first. A reading is lower-case words
   * between spaces, where a letter that is said by its name has a full stop.
   */
  static List<List<String>> of(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new QueryException(
          "the query has " + text.length() + " characters; the limit is " + MAX_CHARACTERS);
    }
    List<List<String>> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(fold(text));
    while (token.find()) {
      tokens.add(readings(token));
    }
    if (tokens.isEmpty()) {
      throw new QueryException("the query has no words to search for");
    }
    return tokens;
  }

  private static String fold(String text) {
    var folded = new StringBuilder();
    int position = 0;
    for (int character : text.codePoints().toArray()) {
      position++;
      String typed = Character.toString(character);
      int type = Character.getType(character);
      if (character < 128 || SIGNS.containsKey(typed)) {
        folded.append(typed);
      } else if (type != Character.NON_SPACING_MARK && type != Character.FORMAT) {
        String plain = character == '´' ? "'" : Folding.TO_ASCII.transliterate(typed);
        if (plain.codePoints().anyMatch(c -> c >= 128 && Character.isLetterOrDigit(c))) {
          throw new QueryException(
              "'"
                  + typed
                  + "' at position "
                  + position
                  + " is not a Latin letter."
                  + " Earmark searches English speech: spell the word as it sounds");
        }
        folded.append(plain);
      }
    }
    return folded.toString();
  }

  private static List<String> readings(Matcher token) {
    if (token.group("whole") != null) {
      return amount(token);
    }
    if (token.group("sign") != null) {
      return List.of(SIGNS.getOrDefault(token.group(), ""));
    }
    String word = token.group().toLowerCase(Locale.ROOT);
    if (token.group("initials") != null) {
      return List.of(letters(word));
    }
    if (word.length() > LONGEST_INITIALS || word.contains("'")) {
      return List.of(word);
    }
    boolean listed = CmuDictionary.lists(word);
    if (!listed && word.matches("[^aeiouy]+")) {
      return List.of(letters(word));
    }
    // "WHO" and "US" are listed as words, and their capitals say that they may be initials.
    boolean capitals = token.group().equals(word.toUpperCase(Locale.ROOT));
    return capitals && (!listed || word.length() <= 3)
        ? List.of(word, letters(word))
        : List.of(word);
  }

  private static List<String> amount(Matcher token) {
    String whole = token.group("whole");
    String fraction = part(token, "fraction");
    String scale = part(token, "scale");
    if (token.group("money") == null) {
      return NumberWords.of(whole, fraction, part(token, "suffix")).stream()
          .map(n -> n + scale)
          .toList();
    }
    boolean hasCents = fraction.length() == 2 && scale.isEmpty();
    boolean single = whole.equals("1") && scale.isEmpty() && (hasCents || fraction.isEmpty());
    String unit = " " + SIGNS.get(token.group("money")) + (single ? "" : "s");
    List<String> readings = new ArrayList<>();
    for (String number : NumberWords.of(whole, hasCents ? "" : fraction, "")) {
      if (hasCents && !fraction.equals("00")) {
        String cents = NumberWords.of(fraction.replaceFirst("^0", ""), "", "").get(0);
        readings.add(number + unit + " " + cents);
        readings.add(number + unit + " and " + cents);
        readings.add(number + " " + cents);
      } else {
        readings.add(number + scale + unit);
      }
    }
    return readings;
  }

  private static String part(Matcher token, String group) {
    return Objects.requireNonNullElse(token.group(group), "").toLowerCase(Locale.ROOT);
  }

  private static String letters(String word) {
    return word.chars()
        .filter(Character::isLetter)
        .mapToObj(letter -> (char) letter + ".")
        .collect(Collectors.joining(" "));
  }
}
