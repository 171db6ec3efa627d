package org.earmark.indexer.date;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.earmark.language.text.TextFolding;

/** The months' names in English and six other languages, without accents and in lower case. */
final class MonthNames {
  private static final int MIN_LETTERS = 3;
  private static final List<String> ROMAN =
      List.of("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii");
  private static final List<Map.Entry<String, Month>> ENGLISH =
      Arrays.stream(Month.values())
          .map(month -> Map.entry(month.name().toLowerCase(Locale.ROOT), month))
          .toList();

  /** Holds the other languages' names, which load on first use because the locales load slowly. */
  private static final class Foreign {
    static final List<Map.Entry<String, Month>> NAMES = load();

    private static List<Map.Entry<String, Month>> load() {
      List<Map.Entry<String, Month>> names =
          new ArrayList<>(
              List.of(Map.entry("mrz", Month.MARCH), Map.entry("janner", Month.JANUARY)));
      for (String language : List.of("fr", "de", "es", "it", "nl", "pt")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            names.add(
                Map.entry(
                    TextFolding.letters(
                        month.getDisplayName(style, Locale.forLanguageTag(language))),
                    month));
          }
        }
      }
      return names;
    }
  }

  private MonthNames() {}

  /** The month whose name is or starts with a word, if only one month's does. */
  static Optional<Month> of(String word) {
    if (word.length() < MIN_LETTERS) {
      return Optional.empty();
    }
    return among(ENGLISH, word).or(() -> among(Foreign.NAMES, word));
  }

  static Optional<Month> ofRomanNumeral(String word) {
    return ROMAN.contains(word) ? Optional.of(Month.of(ROMAN.indexOf(word) + 1)) : Optional.empty();
  }

  private static Optional<Month> among(List<Map.Entry<String, Month>> names, String word) {
    List<Month> months =
        names.stream()
            .filter(name -> name.getKey().startsWith(word))
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    return months.size() == 1 ? Optional.of(months.get(0)) : Optional.empty();
  }
}
