package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns written text into spoken words, as {@link TextNormaliser} does, outside English. */
public final class LocalNormaliser {
  private static final int MAX_ORDINAL_DIGITS = 4;
  private static final int MAX_INITIALS = 5;

  /** Signs of an ordinal, and the letters that end one in the languages of western Europe. */
  private static final String ENDING =
      "(?:\\.?[ºª°]|\\.?(?:ers?|è?res?|[èe]mes?|es?|[oa]s?|s?te[nrms]?|de)(?!\\p{L}))";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:(?<currency>[€$£¥])\\h?)?"
              + "(?<whole>[1-9]\\d{0,2}(?:[.,'’\\h]\\d{3})+(?!\\d)|\\d+)"
              + "(?:[.,](?<decimals>\\d+)|(?<ending>"
              + ENDING
              + "|\\.))?"
              + "|(?<roman>(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3}))(?<romanEnding>er|e|[èe]me)?(?![\\p{L}'’])"
              + "|(?<sign>[%€$£¥]|(?<=\\d\\h?)h(?![\\p{L}'’]))"
              + "|(?<word>['’]?\\p{L}[\\p{L}\\p{M}\\p{Cf}'’´`]*)"
              + "|(?<other>\\p{N})");

  private final LocalNumbers numbers;
  private final List<List<String>> tokens = new ArrayList<>();

  private LocalNormaliser(String language) {
    numbers = LocalNumbers.of(language);
  }

  /**
   * Returns each token's spoken forms, the likeliest first. A form is words with spaces between, as
   * {@link Orthography#letters} spells them. A letter's name is that letter and a full stop. A
   * number that cannot be read has no forms.
   */
  public static List<List<String>> of(String text, String language) {
    List<List<String>> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group("word") != null) {
        tokens.add(word(token.group("word")));
      } else {
        // ICU's rules are slow to load, and most texts have no number.
        tokens.addAll(new LocalNormaliser(language).numeric(token));
      }
    }
    return tokens;
  }

  /** A few capitals may be initials, and come first as such if they have no vowel. */
  private static List<String> word(String typed) {
    String letters = Orthography.letters(typed);
    String word = letters.matches("'.{3,}") ? letters.replaceAll("^'|'$", "") : letters;
    if (!typed.matches("\\p{Lu}{2," + MAX_INITIALS + "}")
        && !word.matches("[b-df-hj-np-tv-xz]{2," + MAX_INITIALS + "}")) {
      return List.of(word);
    }
    String initials =
        word.chars()
            .mapToObj(letter -> Character.toString(letter) + ".")
            .collect(Collectors.joining(" "));
    return word.matches("[b-df-hj-np-tv-xz]+") ? List.of(initials, word) : List.of(word, initials);
  }

  private List<List<String>> numeric(Matcher token) {
    if (token.group("whole") != null) {
      tokens.add(number(token.group("whole"), token.group("decimals"), token.group("ending")));
      if (token.group("currency") != null) {
        unit(token.group("currency"), !token.group("whole").equals("1"));
      }
    } else if (token.group("roman") != null) {
      tokens.add(roman(token));
    } else if (token.group("sign") != null) {
      unit(token.group("sign"), true);
    } else {
      tokens.add(List.of());
    }
    return tokens;
  }

  private void unit(String sign, boolean plural) {
    List<String> names = numbers.unit(sign, plural);
    if (!names.isEmpty()) {
      tokens.add(names);
    }
  }

  private List<String> number(String whole, @Nullable String decimals, @Nullable String ending) {
    String digits = whole.replaceAll("\\D", "");
    if (decimals != null) {
      return numbers.decimal(digits, decimals);
    }
    String[] halves = whole.split(numbers.hasDecimalComma() ? "," : "\\.", -1);
    if (halves.length == 2) {
      return both(
          numbers.decimal(halves[0].replaceAll("\\D", ""), halves[1].replaceAll("\\D", "")),
          numbers.cardinal(digits));
    }
    if (ending == null || digits.length() > MAX_ORDINAL_DIGITS) {
      return numbers.cardinal(digits);
    }
    List<String> ordinals = numbers.ordinal(Long.parseLong(digits), ending);
    if (ending.equals(".")) {
      // It marks an ordinal in German and others, and ends a sentence in all.
      return both(numbers.cardinal(digits), digits.length() <= 2 ? ordinals : List.of());
    }
    return both(
        ordinals.stream().limit(2).toList(),
        ordinals.isEmpty() || ending.equals("°") ? numbers.cardinal(digits) : List.of());
  }

  /** A king or a century. "I", "VI" and "Ve" are also words. */
  private List<String> roman(Matcher token) {
    String numeral = token.group("roman");
    String ending = token.group("romanEnding");
    int value = RomanNumerals.value(numeral.toLowerCase(Locale.ROOT));
    List<String> ordinals =
        numbers.ordinal(value, ending == null ? "" : ending).stream().limit(2).toList();
    List<String> readings =
        ending != null
            ? ordinals
            : both(numbers.cardinal(String.valueOf(value)).stream().limit(1).toList(), ordinals);
    List<String> asWord = List.of(Orthography.letters(token.group()));
    return numeral.length() == 1 || numeral.equals("VI")
        ? both(asWord, readings)
        : readings.isEmpty() ? asWord : readings;
  }

  private static List<String> both(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
