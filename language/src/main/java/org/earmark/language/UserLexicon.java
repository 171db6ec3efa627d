package org.earmark.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earmark.language.text.TextFolding;
import org.earmark.language.text.TextNormaliser;

/**
 * A user's own pronunciations, which override all others. Immutable. A line is {@code Siobhan =
 * shiv awn} or {@code Siobhan = /SH IH V AO N/}; a word may have several lines.
 */
public final class UserLexicon {
  public static final UserLexicon EMPTY = new UserLexicon(Map.of());

  private static final Pattern PAIR = Pattern.compile("([^=\\t]+?)\\h*[=\\t]\\h*(.+)");

  /** As CMUdict and forced aligners write it: {@code SIOBHAN(2) SH IH0 V AO1 N}. */
  private static final Pattern DICTIONARY_LINE = Pattern.compile("(\\H+?)(?:\\(\\d\\))?\\h+(.+)");

  private static final Pattern BARE_PHONEMES =
      Pattern.compile("[A-Z]{1,2}[012]?(\\h+[A-Z]{1,2}[012]?)++");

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
    Map<String, List<String>> entries = new HashMap<>();
    List<String> lines = text.lines().map(line -> line.replaceAll("^\\h+|\\h+$", "")).toList();
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      try {
        if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith(";;")) {
          add(line, entries);
        }
      } catch (PronunciationException e) {
        throw new PronunciationException("line " + (n + 1) + ": " + e.getMessage());
      }
    }
    return new UserLexicon(entries);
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
    return entries.isEmpty() ? List.of() : entries.getOrDefault(TextFolding.key(text), List.of());
  }

  private static void add(String line, Map<String, List<String>> entries) {
    Matcher parts = PAIR.matcher(line);
    boolean paired = parts.matches();
    if (!paired) {
      parts = DICTIONARY_LINE.matcher(line);
    }
    if (!(paired || (parts.matches() && isPhonemes(parts.group(2))))
        || TextFolding.key(parts.group(1)).isEmpty()) {
      throw new PronunciationException(
          "expected WORD = sounds-like spelling, or WORD = /PHONEMES/, but found '" + line + "'");
    }
    String pronunciation = parts.group(2).replaceAll("\\h+", " ");
    if (isPhonemes(pronunciation)) {
      phonemes(pronunciation);
    } else if (TextNormaliser.of(pronunciation).isEmpty()) {
      throw new PronunciationException(
          "'" + pronunciation + "' has no words that can be pronounced");
    }
    entries
        .computeIfAbsent(TextFolding.key(parts.group(1)), word -> new ArrayList<>())
        .add(pronunciation);
  }

  /** Whether an entry gives phonemes, and not a sounds-like spelling. */
  static boolean isPhonemes(String pronunciation) {
    return pronunciation.startsWith("/") || BARE_PHONEMES.matcher(pronunciation).matches();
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
