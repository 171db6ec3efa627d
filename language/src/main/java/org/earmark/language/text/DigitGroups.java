package org.earmark.language.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads digits that name something, as those of a room, a flight or a telephone do. */
final class DigitGroups {
  private static final Pattern RUN = Pattern.compile("(\\d)\\1{0,2}");

  private DigitGroups() {}

  /** The forms of groups that are said in a row. A speaker keeps to one style for them all. */
  static List<String> of(List<String> groups) {
    Stream<UnaryOperator<String>> styles =
        Stream.of(
            digits -> oneByOne(digits, "zero"),
            digits -> oneByOne(digits, "oh"),
            digits -> isHundreds(digits) ? inPairs(digits) : oneByOne(digits, "oh"),
            digits -> isHundreds(digits) ? inPairs(digits) : oneByOne(digits, "zero"),
            DigitGroups::withDoubles,
            digits -> digits.length() % 2 == 0 ? inPairs(digits) : oneByOne(digits, "oh"),
            DigitGroups::inPairs);
    return styles
        .map(style -> groups.stream().map(style).collect(Collectors.joining(" ")))
        .distinct()
        .toList();
  }

  static String oneByOne(String digits, String zero) {
    return digits
        .chars()
        .mapToObj(digit -> digit == '0' ? zero : NumberWords.cardinal(digit - '0'))
        .collect(Collectors.joining(" "));
  }

  /** Pairs counted from the end, as in "seven forty seven" and "oh eight hundred". */
  static String inPairs(String digits) {
    List<String> words = new ArrayList<>();
    int first = digits.length() % 2;
    if (first == 1) {
      words.add(oneByOne(digits.substring(0, 1), "oh"));
    }
    for (int at = first; at < digits.length(); at += 2) {
      boolean hundred = at + 2 == digits.length() && digits.matches(".*[1-9]00");
      words.add(hundred ? "hundred" : pair(digits.substring(at, at + 2)));
    }
    return String.join(" ", words);
  }

  /** Two digits, as in "forty seven" and "oh five". */
  static String pair(String digits) {
    return digits.startsWith("0")
        ? oneByOne(digits, "oh")
        : NumberWords.cardinal(Integer.parseInt(digits));
  }

  private static boolean isHundreds(String digits) {
    return digits.matches("\\d?[1-9]00");
  }

  private static String withDoubles(String digits) {
    return RUN.matcher(digits)
        .results()
        .map(
            run ->
                List.of("", "double ", "triple ").get(run.group().length() - 1)
                    + oneByOne(run.group(1), "oh"))
        .collect(Collectors.joining(" "));
  }
}
