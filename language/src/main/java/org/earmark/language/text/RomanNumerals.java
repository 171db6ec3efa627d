package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.earmark.language.lexicon.CmuDictionary;

/** Recognises Roman numerals, many of which are also words or initials. */
final class RomanNumerals {
  private static final Pattern NUMERAL =
      Pattern.compile("m{0,3}(cm|cd|d?c{0,3})(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})");
  private static final Map<Character, Integer> VALUES =
      Map.of('i', 1, 'v', 5, 'x', 10, 'l', 50, 'c', 100, 'd', 500, 'm', 1000);

  /** Words that a number follows, as in "World War I". */
  private static final Set<String> COUNTED =
      words(
          "act amendment annex appendix article book bowl canto category chapter class division"
              + " episode figure grade level mark mk part phase psalm scene schedule season section"
              + " series stage table tier title type vatican vol volume war");

  /** Names that an ordinal follows, as in "Charles I". */
  private static final Set<String> RULERS =
      words(
          "albert alexander alfonso benedict carlos catherine charles christian clement constantine"
              + " david edward elizabeth ferdinand francis frederick george gregory henry innocent"
              + " isabella ivan james john joseph leo leopold louis mary napoleon nicholas paul peter"
              + " philip pius richard robert wilhelm william");

  /** A capitalised word with a higher unigram cost than this is taken for a name. */
  private static final double MIN_NAME_RARITY = 11;

  private static final int MAX_ORDINAL = 30;

  private RomanNumerals() {}

  /**
   * Adds a word's readings as a numeral, if it may be one, to its other forms.
   *
   * @param before the word before it as typed, or nothing
   */
  static List<String> addTo(List<String> others, String typed, String before) {
    String word = typed.toLowerCase(Locale.ROOT);
    if (!NUMERAL.matcher(word).matches()) {
      return others;
    }
    int value = value(word);
    boolean counted = COUNTED.contains(before.toLowerCase(Locale.ROOT));
    boolean ruler = RULERS.contains(before.toLowerCase(Locale.ROOT));
    boolean capitals = typed.equals(word.toUpperCase(Locale.ROOT));
    boolean unlisted = !CmuDictionary.lists(word);
    boolean possible;
    boolean likeliest;
    if (word.length() == 1) {
      possible = value <= 10 && (counted || ruler || (capitals && isName(before)));
      likeliest = (counted || ruler) && Character.isUpperCase(before.charAt(0));
    } else {
      likeliest =
          value < 100
              ? counted || ruler || (unlisted && (value < 40 || word.length() > 2))
              : unlisted && word.length() > 3;
      possible = likeliest || (capitals && (value < 100 || counted));
    }
    if (!possible) {
      return others;
    }
    List<String> forms = new ArrayList<>();
    forms.addAll(
        value < 100 ? List.of(NumberWords.cardinal(value)) : NumberWords.of("" + value, ""));
    if (value <= MAX_ORDINAL && !counted) {
      forms.add(ruler ? 0 : 1, "the " + NumberWords.ordinal(value));
    }
    if (value <= MAX_ORDINAL && before.equalsIgnoreCase("the")) {
      forms.set(1, NumberWords.ordinal(value));
    }
    // A numeral that no dictionary lists can be spelled, but it is not said as a word.
    forms.addAll(
        likeliest ? forms.size() : 0,
        others.stream().filter(form -> !(likeliest && unlisted && form.equals(word))).toList());
    return forms;
  }

  private static boolean isName(String word) {
    return word.matches("[A-Z][a-z]+")
        && CmuDictionary.rarity(word.toLowerCase(Locale.ROOT)) > MIN_NAME_RARITY;
  }

  static int value(String numeral) {
    int total = 0;
    int last = 0;
    for (int at = numeral.length() - 1; at >= 0; at--) {
      int next = Objects.requireNonNull(VALUES.get(numeral.charAt(at)));
      total += next < last ? -next : next;
      last = next;
    }
    return total;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
