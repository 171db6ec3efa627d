package org.earmark.language.text;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.earmark.language.PronunciationException;
import org.earmark.language.lexicon.CmuDictionary;

/** Turns text as people type it into words as they are said. */
public final class TextNormaliser {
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

  private static final int MAX_INITIALS = 5;

  /** Expansions of abbreviations that CMUdict lacks, or pronounces only as they are spelled. */
  private static final Map<String, String> ABBREVIATIONS =
      Map.ofEntries(
          entry("capt", "captain"),
          entry("col", "colonel"),
          entry("dept", "department"),
          entry("gen", "general"),
          entry("gov", "governor"),
          entry("lt", "lieutenant"),
          entry("prof", "professor"),
          entry("rep", "representative"),
          entry("rev", "reverend"),
          entry("sen", "senator"),
          entry("sgt", "sergeant"),
          entry("vs", "versus"),
          entry("kg", "kilograms"),
          entry("km", "kilometers"),
          entry("mg", "milligrams"));

  /** Thrown for a letter outside the Latin alphabet. */
  public static final class NonLatinLetterException extends PronunciationException {
    private static final long serialVersionUID = 1;

    private final int letter;

    NonLatinLetterException(int letter) {
      super(
          "'"
              + Character.toString(letter)
              + "' is not a Latin letter. Earmark searches English speech:"
              + " spell the word as it sounds");
      this.letter = letter;
    }

    public int letter() {
      return letter;
    }
  }

  private TextNormaliser() {}

  /**
   * For each token of the text, its forms, the likeliest first. A form is lower-case words between
   * spaces, where a letter that is said by its name has a full stop.
   */
  public static List<List<String>> of(String text) {
    String folded = TextFolding.ascii(text).replaceAll("\\p{Mn}", "");
    OptionalInt foreign =
        folded.codePoints().filter(c -> c >= 128 && Character.isLetterOrDigit(c)).findFirst();
    if (foreign.isPresent()) {
      throw new NonLatinLetterException(foreign.getAsInt());
    }
    List<List<String>> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(folded);
    while (token.find()) {
      tokens.add(forms(token));
    }
    return tokens;
  }

  private static List<String> forms(Matcher token) {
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
    if (ABBREVIATIONS.containsKey(word)) {
      return List.of(ABBREVIATIONS.get(word), CmuDictionary.lists(word) ? word : letters(word));
    }
    if (word.length() > MAX_INITIALS || word.contains("'")) {
      return List.of(word);
    }
    boolean listed = CmuDictionary.lists(word);
    if (!listed && word.matches("[^aeiouy]+")) {
      return List.of(letters(word));
    }
    // "WHO" and "US" are listed as words, and their capitals say that they may be initials.
    // So may a short word that is not listed, such as "copd", however it is typed.
    boolean capitals = token.group().equals(word.toUpperCase(Locale.ROOT));
    return (capitals ? !listed || word.length() <= 3 : !listed && word.length() < MAX_INITIALS)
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
    List<String> forms = new ArrayList<>();
    for (String number : NumberWords.of(whole, hasCents ? "" : fraction, "")) {
      if (hasCents && !fraction.equals("00")) {
        String cents = NumberWords.of(fraction.replaceFirst("^0", ""), "", "").get(0);
        forms.add(number + unit + " " + cents);
        forms.add(number + unit + " and " + cents);
        forms.add(number + " " + cents);
      } else {
        forms.add(number + scale + unit);
      }
    }
    return forms;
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
