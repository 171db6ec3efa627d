package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Produces the spoken forms of sums of money, and of numbers with a scale such as "43k". */
final class Amounts {
  private record Currency(String one, String many, String hundredths) {}

  private static final Map<String, Currency> CURRENCIES =
      Map.of(
          "$", new Currency("dollar", "dollars", "cents"),
          "£", new Currency("pound", "pounds", "pence"),
          "€", new Currency("euro", "euros", "cents"),
          "¥", new Currency("yen", "yen", "sen"),
          "¢", new Currency("cent", "cents", "hundredths"));

  private static final Map<String, String> SCALES =
      Map.of(
          "k",
          "thousand",
          "m",
          "million",
          "mn",
          "million",
          "mm",
          "million",
          "b",
          "billion",
          "bn",
          "billion",
          "t",
          "trillion",
          "tn",
          "trillion");

  private Amounts() {}

  /** Reads a number with a scale but no currency, where "k" and "m" may also be said as typed. */
  static List<String> scaled(String whole, String decimals, String scale) {
    List<String> forms = new ArrayList<>(times(whole, decimals, scale));
    String number = NumberWords.quantity(whole, decimals).get(0);
    if (scale.length() == 1) {
      forms.add(1, number + " " + scale + ".");
    }
    if (scale.equals("m")) {
      forms.add(1, number + " meters");
    }
    return forms;
  }

  /** Reads a sum of money. The scale is a word, its abbreviation or nothing. */
  static List<String> money(String sign, String whole, String decimals, String scale) {
    Currency currency = Objects.requireNonNull(CURRENCIES.get(sign));
    if (decimals.length() == 2 && !decimals.equals("00") && scale.isEmpty()) {
      return withHundredths(currency, whole, Integer.parseInt(decimals));
    }
    String point = decimals.equals("00") ? "" : decimals;
    if (whole.equals("1") && point.isEmpty() && scale.isEmpty()) {
      return List.of("one " + currency.one(), "a " + currency.one());
    }
    List<String> numbers = times(whole, point, scale);
    List<String> forms = new ArrayList<>();
    numbers.forEach(number -> forms.add(number + " " + currency.many()));
    // Before a noun the unit is singular, as in "a five million dollar loan".
    forms.add(numbers.get(0) + " " + currency.one());
    if (scale.equals("k")) {
      String number = NumberWords.quantity(whole, point).get(0);
      forms.addAll(List.of(number + " k.", number + " grand"));
    }
    return forms.stream().distinct().toList();
  }

  private static List<String> withHundredths(Currency currency, String whole, int hundredths) {
    String small = NumberWords.cardinal(hundredths);
    String named = small + " " + currency.hundredths();
    if (whole.matches("0*")) {
      return List.of(named);
    }
    String unit = " " + (whole.equals("1") ? currency.one() : currency.many());
    List<String> forms = new ArrayList<>();
    for (String number : NumberWords.quantity(whole, "")) {
      forms.add(number + unit + " " + small);
      forms.add(number + unit + " and " + named);
      forms.add(number + (hundredths < 10 ? " oh " : " ") + small);
      forms.add(number + unit + " and " + small);
    }
    if (whole.equals("1")) {
      forms.add("a" + unit + " " + small);
    }
    return forms;
  }

  private static List<String> times(String whole, String decimals, String scale) {
    List<String> numbers = NumberWords.quantity(whole, decimals);
    if (scale.isEmpty()) {
      return numbers;
    }
    String word = SCALES.getOrDefault(scale, scale);
    List<String> forms = new ArrayList<>();
    numbers.forEach(number -> forms.add(number + " " + word));
    if (whole.equals("1") && decimals.isEmpty()) {
      forms.add("a " + word);
    } else if ((whole.matches("0?") && decimals.equals("5"))) {
      forms.add(1, "half a " + word);
    } else if (scale.equals("k")
        && whole.matches("[1-9]\\d{0,2}")
        && decimals.matches("\\d{1,3}")) {
      long value = Long.parseLong(whole + (decimals + "00").substring(0, 3));
      forms.addAll(1, NumberWords.cardinals(value));
    }
    return forms;
  }
}
