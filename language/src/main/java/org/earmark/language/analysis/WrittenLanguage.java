package org.earmark.language.analysis;

import java.lang.Character.UnicodeScript;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/** Guesses the language of a user's text from its script and its most common words. */
public final class WrittenLanguage {
  private static final int MAX_CHARACTERS = 20_000;

  /** Lucene lists few English stop words, and they are still about a third of any English. */
  private static final double MIN_ENGLISH_SHARE = 0.2;

  private static final double MIN_SHARE = 0.2;
  private static final int MIN_DIFFERENT_WORDS = 4;

  /** Scripts that nearly always mean one language. Kana comes before the Han that it mixes with. */
  private static final List<Map.Entry<UnicodeScript, String>> SCRIPTS =
      List.of(
          Map.entry(UnicodeScript.HIRAGANA, "ja"),
          Map.entry(UnicodeScript.HANGUL, "ko"),
          Map.entry(UnicodeScript.HAN, "zh"),
          Map.entry(UnicodeScript.THAI, "th"),
          Map.entry(UnicodeScript.GREEK, "el"),
          Map.entry(UnicodeScript.HEBREW, "he"));

  /** Holds the lists, which load on first use because English needs none of them. */
  private static final class StopWords {
    static final Map<String, CharArraySet> BY_CODE =
        new TreeMap<>(
            Map.ofEntries(
                Map.entry("ar", ArabicAnalyzer.getDefaultStopSet()),
                Map.entry("ca", CatalanAnalyzer.getDefaultStopSet()),
                Map.entry("cs", CzechAnalyzer.getDefaultStopSet()),
                Map.entry("da", DanishAnalyzer.getDefaultStopSet()),
                Map.entry("de", GermanAnalyzer.getDefaultStopSet()),
                Map.entry("es", SpanishAnalyzer.getDefaultStopSet()),
                Map.entry("fa", PersianAnalyzer.getDefaultStopSet()),
                Map.entry("fr", FrenchAnalyzer.getDefaultStopSet()),
                Map.entry("it", ItalianAnalyzer.getDefaultStopSet()),
                Map.entry("nl", DutchAnalyzer.getDefaultStopSet()),
                Map.entry("pt", PortugueseAnalyzer.getDefaultStopSet()),
                Map.entry("ro", RomanianAnalyzer.getDefaultStopSet()),
                Map.entry("ru", RussianAnalyzer.getDefaultStopSet()),
                Map.entry("sv", SwedishAnalyzer.getDefaultStopSet()),
                Map.entry("tr", TurkishAnalyzer.getDefaultStopSet())));
  }

  private WrittenLanguage() {}

  /** Whisper's code. Empty for a text that is too short, or in a language that is not listed. */
  public static Optional<String> of(String text) {
    String sample = text.substring(0, Math.min(text.length(), MAX_CHARACTERS));
    List<String> words =
        Stream.of(sample.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{M}]+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
    if (share(words, EnglishAnalyzer.ENGLISH_STOP_WORDS_SET) >= MIN_ENGLISH_SHARE) {
      return Optional.of(Languages.ENGLISH);
    }
    Map<UnicodeScript, Long> letters =
        sample
            .codePoints()
            .filter(Character::isLetter)
            .mapToObj(UnicodeScript::of)
            .collect(Collectors.groupingBy(script -> script, Collectors.counting()));
    long all = letters.values().stream().mapToLong(Long::longValue).sum();
    return SCRIPTS.stream()
        .filter(script -> letters.getOrDefault(script.getKey(), 0L) > MIN_SHARE * all)
        .findFirst()
        .map(Map.Entry::getValue)
        .or(
            () ->
                StopWords.BY_CODE.entrySet().stream()
                    .max(Comparator.comparingDouble(entry -> share(words, entry.getValue())))
                    .filter(entry -> share(words, entry.getValue()) >= MIN_SHARE)
                    .map(Map.Entry::getKey));
  }

  private static double share(List<String> words, CharArraySet stopWords) {
    List<String> found = words.stream().filter(stopWords::contains).toList();
    return found.stream().distinct().count() < MIN_DIFFERENT_WORDS
        ? 0
        : found.size() / (double) words.size();
  }
}
