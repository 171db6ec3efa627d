package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Produces the spoken forms of two numbers with a slash between them, the likeliest first. */
final class Fractions {
  /** With any other denominator, as in "9/11", the numbers are more likely said in a row. */
  private static final Set<Integer> USUAL = Set.of(2, 3, 4, 5, 6, 7, 8, 9, 10, 16, 32, 64, 100);

  private Fractions() {}

  /** Reads a fraction, which may follow a whole number as in "1 1/2". */
  static List<String> of(String whole, int above, int below) {
    String top = NumberWords.cardinal(above);
    String bottom = NumberWords.cardinal(below);
    List<String> parts = above > 0 && above < below ? parts(above, below) : List.of();
    List<String> forms = new ArrayList<>();
    if (!whole.isEmpty()) {
      String number = NumberWords.cardinal(Integer.parseInt(whole));
      parts.forEach(part -> forms.add(number + " and " + part));
      forms.add(number + " " + top + " " + bottom);
      return forms;
    }
    forms.addAll(parts);
    if (above == 1 && (below == 2 || below == 4)) {
      forms.add(2, below == 2 ? "half" : "quarter");
    }
    forms.add(USUAL.contains(below) ? forms.size() : 0, top + " " + bottom);
    if (above <= below) {
      forms.add(top + " out of " + bottom);
    }
    forms.add(top + " over " + bottom);
    return forms;
  }

  private static List<String> parts(int above, int below) {
    List<String> names =
        switch (below) {
          case 2 -> List.of("half");
          case 4 -> List.of("quarter", "fourth");
          default -> List.of(NumberWords.ordinal(below).replaceFirst("^one ", ""));
        };
    List<String> parts = new ArrayList<>();
    for (String name : names) {
      if (above == 1) {
        parts.add((name.startsWith("e") ? "an " : "a ") + name);
        parts.add("one " + name);
      } else {
        parts.add(NumberWords.cardinal(above) + " " + name + "s");
      }
    }
    return parts;
  }
}
