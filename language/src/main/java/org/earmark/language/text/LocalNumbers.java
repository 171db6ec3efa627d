package org.earmark.language.text;

import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.MeasureUnit;
import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads numbers in any language that ICU has rules for. Thread-safe. */
final class LocalNumbers {
  private static final int MAX_DIGITS = 15;
  private static final Map<String, LocalNumbers> BY_LANGUAGE = new ConcurrentHashMap<>();
  private static final Map<String, String> CURRENCIES =
      Map.of("€", "EUR", "$", "USD", "£", "GBP", "¥", "JPY");

  private final ULocale locale;
  private final RuleBasedNumberFormat rules;
  private final List<String> ruleSets;

  private LocalNumbers(String language) {
    locale = new ULocale(language);
    rules = new RuleBasedNumberFormat(locale, RuleBasedNumberFormat.SPELLOUT);
    // Without rules of its own, a language gets those of the machine's locale.
    boolean own = rules.getLocale(ULocale.ACTUAL_LOCALE).getLanguage().equals(locale.getLanguage());
    ruleSets = own ? List.of(rules.getRuleSetNames()) : List.of();
  }

  static LocalNumbers of(String language) {
    return BY_LANGUAGE.computeIfAbsent(language, LocalNumbers::new);
  }

  boolean hasDecimalComma() {
    return DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',';
  }

  /** The readings of some digits, the likeliest first. Empty if the language has no rules. */
  List<String> cardinal(String digits) {
    if (digits.length() > MAX_DIGITS) {
      return digitByDigit(digits);
    }
    long value = Long.parseLong(digits);
    List<String> forms = new ArrayList<>();
    if (digits.length() > 1 && digits.startsWith("0")) {
      forms.addAll(digitByDigit(digits));
    }
    if (digits.matches("1[1-9]\\d\\d")) {
      forms.addAll(spell(value, "numbering-year"));
    }
    forms.addAll(spell(value, "numbering", "cardinal-masculine", "cardinal-feminine"));
    return forms.stream().distinct().toList();
  }

  /** The readings of an ordinal in each gender and case. Those with the given ending come first. */
  List<String> ordinal(long value, String ending) {
    List<String> forms =
        spell(
            value,
            "ordinal",
            "ordinal-masculine",
            "ordinal-feminine",
            "ordinal-n",
            "ordinal-r",
            "ordinal-masculine-adjective");
    String written = plain(ending);
    return Stream.concat(
            forms.stream().filter(form -> plain(form).endsWith(written)), forms.stream())
        .distinct()
        .toList();
  }

  /** The decimals are read as one number, and one by one. */
  List<String> decimal(String whole, String decimals) {
    if (ruleSets.isEmpty()) {
      return List.of();
    }
    String zero = spell(0, "numbering").get(0);
    String five = spell(5, "numbering").get(0);
    String point = half().replace(zero, "").replace(five, "").strip();
    return Stream.concat(cardinal(decimals).stream().limit(1), digitByDigit(decimals).stream())
        .distinct()
        .map(after -> cardinal(whole).get(0) + " " + point + " " + after)
        .toList();
  }

  /** The name of %, of h for hours, or of a currency's sign. */
  List<String> unit(String sign, boolean plural) {
    String code = CURRENCIES.get(sign);
    if (ruleSets.isEmpty()) {
      return List.of();
    }
    String name =
        NumberFormatter.withLocale(locale)
            .unit(
                code != null
                    ? Currency.getInstance(code)
                    : sign.equals("%") ? MeasureUnit.PERCENT : MeasureUnit.HOUR)
            .unitWidth(NumberFormatter.UnitWidth.FULL_NAME)
            .format(plural ? 20 : 1)
            .toString();
    String words = clean(name.replaceAll("[\\d.,]|\\p{Lu}{2,}", ""));
    // People say "dollars", and not "dollars of the United States".
    return words.isEmpty() ? List.of() : List.of(code == null ? words : words.split(" ", -1)[0]);
  }

  private List<String> digitByDigit(String digits) {
    String words =
        digits
            .chars()
            .boxed()
            .flatMap(digit -> spell(Character.digit(digit, 10), "numbering").stream())
            .collect(Collectors.joining(" "));
    return words.isEmpty() ? List.of() : List.of(words);
  }

  private synchronized String half() {
    return clean(rules.format(0.5, "%spellout-numbering"));
  }

  private synchronized List<String> spell(long value, String... kinds) {
    return Stream.of(kinds)
        .map(kind -> "%spellout-" + kind)
        .filter(ruleSets::contains)
        .map(ruleSet -> clean(rules.format(value, ruleSet)))
        .distinct()
        .toList();
  }

  /** The letters a to z alone, so that º is o and è is e. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("[^a-z]", "");
  }

  private static String clean(String spelled) {
    return Orthography.letters(spelled).replaceAll("[\\h-]+", " ").strip();
  }
}
