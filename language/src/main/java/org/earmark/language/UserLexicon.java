package org.earmark.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.language.text.TextFolding;

/**
 * A user's own pronunciations, which override all others. Immutable. A line is {@code Siobhan =
 * shiv awn} or {@code Siobhan = /SH IH V AO N/}; a word may have several lines.
 */
public final class UserLexicon {
  public static final UserLexicon EMPTY = new UserLexicon(Map.of());

  /**
   * Each word's pronunciations as the user wrote them. Sounds-like spellings are converted to
   * phonemes only when they are needed.
   */
  private final Map<String, List<String>> entries;

  private UserLexicon(Map<String, List<String>> entries) {
    this.entries = entries;
  }

  /**
   * Parses a lexicon. An invalid line causes a {@link PronunciationException} that gives its
   * number.
   */
  public static UserLexicon parse(String text) {
    List<String> lines = text.lines().toList();
    Map<String, List<String>> entries = new HashMap<>();
    for (LexiconLine line : LexiconTable.read(lines).orElseGet(() -> oneByOne(lines))) {
      entries
          .computeIfAbsent(key(line.word()), word -> new ArrayList<>())
          .add(line.pronunciation());
    }
    return new UserLexicon(entries);
  }

  private static List<LexiconLine> oneByOne(List<String> lines) {
    List<LexiconLine> entries = new ArrayList<>();
    for (int n = 0; n < lines.size(); n++) {
      try {
        LexiconLine.parse(lines.get(n)).ifPresent(entries::add);
      } catch (PronunciationException e) {
        throw new PronunciationException("line " + (n + 1) + ": " + e.getMessage());
      }
    }
    return entries;
  }

  /** This lexicon, but with the other's pronunciations for the words that the other has. */
  public UserLexicon with(UserLexicon other) {
    Map<String, List<String>> both = new HashMap<>(entries);
    both.putAll(other.entries);
    return new UserLexicon(both);
  }

  /** Returns the lexicon as text that {@link #parse} reads. */
  public String toText() {
    var text = new StringBuilder();
    entries.forEach(
        (word, pronunciations) ->
            pronunciations.forEach(
                pronunciation -> text.append(word + " = " + pronunciation + "\n")));
    return text.toString();
  }

  /** Returns the pronunciations of a word or a phrase as the user wrote them, or an empty list. */
  public List<String> entriesFor(String text) {
    return entries.isEmpty() ? List.of() : entries.getOrDefault(key(text), List.of());
  }

  /** The single words that start with some folded letters, in order. */
  List<String> startingWith(String prefix) {
    return entries.keySet().stream()
        .filter(word -> word.startsWith(prefix) && !word.contains(" "))
        .sorted()
        .toList();
  }

  /**
   * Ignores case, accents and punctuation, but for an apostrophe that tells "we'll" from "well".
   */
  private static String key(String text) {
    String key = TextFolding.key(text);
    String lower =
        TextFolding.ascii(text).toLowerCase(Locale.ROOT).replaceAll("^[^a-z]+|[^a-z]+$", "");
    return lower.matches("[a-z]+'(ll|re|d|ve|t)") && CmuDictionary.lists(key) ? lower : key;
  }

  /** Whether an entry gives phonemes, and not a sounds-like spelling. */
  static boolean isPhonemes(String pronunciation) {
    return pronunciation.startsWith("/");
  }

  /** The pronunciation of an entry that {@link #isPhonemes}. */
  static PronunciationVariant phonemes(String pronunciation) {
    return PronunciationVariant.ofPhonemes(pronunciation.replace("/", ""));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof UserLexicon that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
