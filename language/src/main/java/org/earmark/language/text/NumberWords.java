package org.earmark.language.text;

import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Produces the spoken forms of a number, the likeliest first. */
final class NumberWords {
  private static final RuleBasedNumberFormat ENGLISH =
      new RuleBasedNumberFormat(ULocale.US, RuleBasedNumberFormat.SPELLOUT);

  /** Longer runs of digits are codes, and not amounts. */
  private static final int MAX_DIGITS = 12;

  private NumberWords() {}

  /**
   * Reads a number that was typed in parts.
   *
   * @param whole digits, perhaps with commas between the thousands
   * @param fraction the digits after the point, if any
   * @param suffix {@code st}, {@code nd}, {@code rd}, {@code th}, {@code s} or nothing
   */
  static List<String> of(String whole, String fraction, String suffix) {
    String digits = whole.replace(",", "");
    List<String> forms = new ArrayList<>();
    if (digits.length() > MAX_DIGITS || (digits.length() > 1 && digits.startsWith("0"))) {
      forms.add(oneByOne(digits));
      forms.add(oneByOne(digits).replace("zero", "oh"));
    } else {
      long value = Long.parseLong(digits);
      String kind = suffix.length() == 2 ? "%spellout-ordinal" : "%spellout-numbering";
      if (whole.length() == 4 && suffix.length() < 2 && fraction.isEmpty()) {
        forms.add(spell(value, "%spellout-numbering-year"));
      }
      forms.add(spell(value, kind));
      forms.add(spell(value, kind + "-verbose"));
      if (whole.length() >= 3 && whole.equals(digits) && suffix.isEmpty() && fraction.isEmpty()) {
        forms.add(oneByOne(digits));
      }
    }
    String tail = fraction.isEmpty() ? "" : " point " + oneByOne(fraction);
    return forms.stream()
        .map(form -> suffix.equals("s") ? plural(form + tail) : form + tail)
        .distinct()
        .toList();
  }

  private static String plural(String form) {
    return form.endsWith("y")
        ? form.replaceAll("y$", "ies")
        : form + (form.endsWith("x") ? "es" : "s");
  }

  private static String oneByOne(String digits) {
    return digits
        .chars()
        .mapToObj(digit -> spell(digit - '0', "%spellout-numbering"))
        .collect(Collectors.joining(" "));
  }

  private static synchronized String spell(long value, String ruleSet) {
    return ENGLISH.format(value, ruleSet).replaceAll("[^a-z]+", " ");
  }
}
