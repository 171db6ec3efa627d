package org.earmark.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.spotter.Phoneme;

/** The CMU Pronouncing Dictionary, without stress. Its words are in lower case. */
final class CmuDictionary {
  /** Each word's variants as text, a line each. Few are ever asked for, so they are parsed late. */
  private static final Map<String, String> ENTRIES = new LinkedHashMap<>(1 << 18);

  static {
    Resources.text("cmudict-en-us.dict")
        .lines()
        .forEach(
            line -> {
              int space = line.indexOf(' ');
              int end = line.charAt(space - 1) == ')' ? line.indexOf('(') : space;
              ENTRIES.merge(
                  line.substring(0, end), line.substring(space + 1), (a, b) -> a + "\n" + b);
            });
  }

  private CmuDictionary() {}

  static Set<String> words() {
    return ENTRIES.keySet();
  }

  static boolean lists(String word) {
    return ENTRIES.containsKey(word);
  }

  /** Empty for a word that is not listed. */
  static List<List<Phoneme>> variants(String word) {
    List<List<Phoneme>> variants = new ArrayList<>();
    ENTRIES.getOrDefault(word, "").lines().forEach(line -> variants.add(parse(line)));
    return variants;
  }

  /** Whether two listed words share a pronunciation. */
  static boolean soundAlike(String first, String second) {
    String a = ENTRIES.get(first);
    String b = ENTRIES.get(second);
    if (a == null || b == null) {
      return false;
    }
    boolean single = a.indexOf('\n') < 0 && b.indexOf('\n') < 0;
    return single
        ? a.equals(b)
        : a.lines().anyMatch(line -> b.contains(line) && b.lines().anyMatch(line::equals));
  }

  static List<Phoneme> parse(String names) {
    return names.isBlank()
        ? List.of()
        : Arrays.stream(names.strip().split(" ")).map(Phoneme::valueOf).toList();
  }
}
