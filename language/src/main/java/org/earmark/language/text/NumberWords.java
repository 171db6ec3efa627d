package org.earmark.language.text;

import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Produces the spoken forms of a number, the likeliest first. */
final class NumberWords {
  private static final RuleBasedNumberFormat ENGLISH =
      new RuleBasedNumberFormat(ULocale.US, RuleBasedNumberFormat.SPELLOUT);

  /** Longer runs of digits are codes, and not amounts. */
  private static final int MAX_DIGITS = 12;

  private static final Map<String, String> PARTS =
      Map.of("5", "a half", "25", "a quarter", "75", "three quarters");

  private NumberWords() {}

  /**
   * Reads a whole number, which may be a quantity, a year or a code.
   *
   * @param typed digits, perhaps with commas between the thousands
   * @param suffix {@code st}, {@code nd}, {@code rd}, {@code th}, {@code s} or nothing
   */
  static List<String> of(String typed, String suffix) {
    String digits = typed.replace(",", "");
    List<String> forms = new ArrayList<>();
    if (isCode(digits)) {
      forms.addAll(DigitGroups.of(List.of(digits)));
    } else if (suffix.length() == 2) {
      forms.add(ordinal(Long.parseLong(digits)));
      forms.add(spell(Long.parseLong(digits), "%spellout-ordinal-verbose"));
    } else if (typed.length() == 4) {
      forms.add(spell(Long.parseLong(digits), "%spellout-numbering-year"));
      forms.addAll(cardinals(Long.parseLong(digits)));
    } else {
      forms.addAll(quantity(typed, ""));
    }
    if (typed.length() >= 3 && typed.equals(digits) && suffix.length() < 2) {
      // These go before the rarer ways to say a quantity, since "747" is as often a name.
      forms.addAll(Math.min(2, forms.size()), asCode(digits));
    }
    return forms.stream().map(form -> suffix.equals("s") ? plural(form) : form).distinct().toList();
  }

  /** Reads a number that counts or measures. Either part may be empty. */
  static List<String> quantity(String whole, String decimals) {
    String digits = whole.isEmpty() ? "0" : whole.replace(",", "");
    List<String> wholes =
        isCode(digits) ? DigitGroups.of(List.of(digits)) : cardinals(Long.parseLong(digits));
    if (decimals.isEmpty()) {
      return wholes;
    }
    String point = "point " + DigitGroups.oneByOne(decimals, "zero");
    String pointOh = "point " + DigitGroups.oneByOne(decimals, "oh");
    List<String> forms = new ArrayList<>();
    if (digits.equals("0")) {
      forms.addAll(List.of("zero " + point, point, pointOh, "oh " + pointOh));
      forms.add("nought " + point.replace("zero", "nought"));
    } else {
      wholes.forEach(number -> forms.add(number + " " + point));
      forms.add(1, wholes.get(0) + " " + pointOh);
      if (PARTS.containsKey(decimals)) {
        forms.add(2, wholes.get(0) + " and " + PARTS.get(decimals));
      }
      if (decimals.length() == 2) {
        forms.add(wholes.get(0) + " point " + DigitGroups.pair(decimals));
      }
    }
    return forms.stream().distinct().toList();
  }

  /** With and without "and", with "a" for "one", and in hundreds as in "fifteen hundred". */
  static List<String> cardinals(long value) {
    String verbose = spell(value, "%spellout-numbering-verbose");
    List<String> forms = new ArrayList<>(List.of(cardinal(value), verbose));
    if (value > 1000 && value < 10_000 && value % 1000 >= 100 && value % 50 == 0) {
      forms.add(cardinal(value / 100) + " hundred" + (value % 100 == 0 ? "" : " and fifty"));
    }
    if (verbose.matches("one (hundred.*|\\w+( and .*)?)")) {
      forms.add(verbose.replaceFirst("one", "a"));
      forms.add(cardinal(value).replaceFirst("one", "a"));
    }
    return forms.stream().distinct().toList();
  }

  static String cardinal(long value) {
    return spell(value, "%spellout-numbering");
  }

  static String ordinal(long value) {
    return spell(value, "%spellout-ordinal");
  }

  private static boolean isCode(String digits) {
    return digits.length() > MAX_DIGITS || (digits.length() > 1 && digits.startsWith("0"));
  }

  /** Round thousands and years are seldom spelled out, and each form costs a search. */
  private static List<String> asCode(String digits) {
    if (digits.endsWith("000")) {
      return List.of(DigitGroups.oneByOne(digits, "zero"));
    }
    List<String> forms = new ArrayList<>(DigitGroups.of(List.of(digits)));
    if (digits.length() <= 4) {
      forms.add(0, DigitGroups.inPairs(digits));
    }
    if (digits.matches("(1[5-9]|20)\\d\\d")) {
      forms.removeIf(form -> form.contains("double") || form.contains("triple"));
    }
    return forms;
  }

  private static String plural(String form) {
    return form.endsWith("y")
        ? form.replaceAll("y$", "ies")
        : form + (form.endsWith("x") ? "es" : "s");
  }

  private static synchronized String spell(long value, String ruleSet) {
    return ENGLISH.format(value, ruleSet).replaceAll("[^a-z]+", " ");
  }
}
