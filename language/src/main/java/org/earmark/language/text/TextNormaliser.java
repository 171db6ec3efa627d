package org.earmark.language.text;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earmark.language.PronunciationException;
import org.earmark.language.lexicon.CmuDictionary;

/** Turns text as people type it into words as they are said. */
public final class TextNormaliser {
  private static final String WORD_END = "(?![a-z])";
  private static final String NUMBER =
      "(?=\\d|(?<![\\w.])\\.\\d)(\\d{1,3}(?:,\\d{3})+(?!\\d)|\\d*)(?:\\.(\\d+))?";
  private static final String SCALE_WORDS = "thousand|million|billion|trillion";
  private static final String MERIDIEM = " ?([ap])\\.?m\\b\\.?";

  /** A kind of token, and how its groups are said. A group that is absent is empty. */
  private record Rule(Pattern pattern, Function<List<String>, List<String>> forms) {
    Rule(String regex, Function<List<String>, List<String>> forms) {
      this(Pattern.compile(regex), forms);
    }
  }

  /** Tried in order on the text in lower case. What none matches is a word, a sign or silent. */
  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "([$£€¥])"
                  + NUMBER
                  + "(?:[ -]?("
                  + SCALE_WORDS
                  + "|[mbt]n|mm|k|m|(?<! )[bt])(?![a-z']))?",
              g -> Amounts.money(g.get(1), g.get(2), g.get(3), g.get(4))),
          new Rule(
              NUMBER + "(k|m|bn)?([$£€¥¢])(?!\\d)",
              g -> Amounts.money(g.get(4), g.get(1), g.get(2), g.get(3))),
          new Rule(
              "(1[0-2]|0?[1-9])(?:[:.]([0-5]\\d))?" + MERIDIEM,
              g -> ClockTimes.of(g.get(1), g.get(2), g.get(3))),
          new Rule(
              "(?<!\\d:)([01]?\\d|2[0-4]):([0-5]\\d)(?!:?\\d)",
              g -> ClockTimes.of(g.get(1), g.get(2), "")),
          new Rule(
              "(?<!\\d/)(?:([1-9]\\d{0,2})[ -])?([1-9]\\d{0,2})/([1-9]\\d{0,2})(?![/.,]?\\d)(?:(?:rd|th)s?\\b)?",
              g -> Fractions.of(g.get(1), Integer.parseInt(g.get(2)), Integer.parseInt(g.get(3)))),
          new Rule(
              "(?:(?:1[-. ])?\\(?\\d{3}(?:\\) ?|[-.])\\d{3}[-.]|\\d{3}-(?!\\d000))\\d{4}(?!\\d)",
              g -> DigitGroups.of(TextFolding.words(g.get(0)))),
          new Rule(
              NUMBER + "(?: ?(" + SCALE_WORDS + "|[mbt]n)|([km]))" + WORD_END,
              g -> Amounts.scaled(g.get(1), g.get(2), g.get(3) + g.get(4))),
          new Rule(
              NUMBER + "(?:'?(st|nd|rd|th|s)" + WORD_END + ")?",
              g ->
                  g.get(2).isEmpty()
                      ? NumberWords.of(g.get(1), g.get(3))
                      : NumberWords.quantity(g.get(1), g.get(2))),
          new Rule("(?:[a-z]\\.){2,}(?:[a-z]" + WORD_END + ")?", g -> List.of(letters(g.get(0)))),
          new Rule(
              "ww ?(?:(ii|2)|i|1)\\b",
              g -> List.of("world war " + (g.get(1).isEmpty() ? "one" : "two"))));

  private static final Pattern WORD = Pattern.compile("[a-z]+(?:'[a-z]+)*");

  private static final Map<Character, String> SIGNS =
      Map.of('&', "and", '%', "percent", '+', "plus", '@', "at");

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
    return of(text, "");
  }

  /** The same after another word, which tells the "I" of "World War I" from the pronoun. */
  public static List<List<String>> of(String text, String wordBefore) {
    String typed = fold(text);
    String lower = typed.toLowerCase(Locale.ROOT);
    List<List<String>> tokens = new ArrayList<>();
    String before = wordBefore;
    Matcher token = WORD.matcher(lower).useTransparentBounds(true);
    for (int at = 0; at < lower.length(); ) {
      Optional<Rule> rule = ruleAt(token, at, lower.length());
      if (rule.isPresent()) {
        tokens.add(rule.get().forms().apply(groups(token)));
        before = "";
        at = token.end();
      } else if (token.usePattern(WORD).region(at, lower.length()).lookingAt()) {
        String word = typed.substring(at, token.end());
        tokens.add(wordOrNumeral(word, before));
        before = word;
        at = token.end();
      } else {
        char sign = lower.charAt(at++);
        if (SIGNS.containsKey(sign)) {
          tokens.add(List.of(SIGNS.get(sign)));
        }
        before = sign == ' ' ? before : "";
      }
    }
    return tokens;
  }

  private static String fold(String text) {
    // Folding would join the digits of "1½" into "11/2".
    String spaced = text.replaceAll("(?<=\\d)(?=[¼-¾⅐-⅞])", " ");
    String folded = TextFolding.ascii(spaced).replaceAll("\\p{Mn}", "").replace('⁄', '/');
    OptionalInt foreign =
        folded.codePoints().filter(c -> c >= 128 && Character.isLetterOrDigit(c)).findFirst();
    if (foreign.isPresent()) {
      throw new NonLatinLetterException(foreign.getAsInt());
    }
    return folded;
  }

  /** The first rule that matches at an offset. The matcher is left on its match. */
  private static Optional<Rule> ruleAt(Matcher token, int at, int end) {
    for (Rule rule : RULES) {
      if (token.usePattern(rule.pattern()).region(at, end).lookingAt()) {
        return Optional.of(rule);
      }
    }
    return Optional.empty();
  }

  private static List<String> groups(Matcher token) {
    return IntStream.rangeClosed(0, token.groupCount())
        .mapToObj(group -> Objects.requireNonNullElse(token.group(group), ""))
        .toList();
  }

  private static List<String> wordOrNumeral(String typed, String before) {
    if (!typed.matches("[IVXivx]+'s")) {
      return RomanNumerals.addTo(word(typed), typed, before);
    }
    String numeral = typed.substring(0, typed.length() - 2);
    return RomanNumerals.addTo(List.of(numeral.toLowerCase(Locale.ROOT)), numeral, before).stream()
        .map(form -> form + "'s")
        .toList();
  }

  private static List<String> word(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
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
    boolean capitals = typed.equals(word.toUpperCase(Locale.ROOT));
    return (capitals ? !listed || word.length() <= 3 : !listed && word.length() < MAX_INITIALS)
        ? List.of(word, letters(word))
        : List.of(word);
  }

  private static String letters(String word) {
    return word.chars()
        .filter(Character::isLetter)
        .mapToObj(letter -> (char) letter + ".")
        .collect(Collectors.joining(" "));
  }
}
