package org.earmark.indexer.metadata;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.language.text.TextFolding;

/** What a text file's name says after that of its recording, as ".en" does in "talk.en.srt". */
public enum SidecarQualifier {
  NONE,
  /** English, or a word such as "transcript". */
  ENGLISH,
  /** Any other name, such as "final" or "forced". */
  OTHER,
  /** Another language, so perhaps a translation. */
  FOREIGN;

  private static final Set<String> ENGLISH_WORDS = Set.of("en", "eng", "english");
  private static final Set<String> NEUTRAL_WORDS =
      Set.of(
          "transcript",
          "transcription",
          "captions",
          "subtitles",
          "subs",
          "cc",
          "sdh",
          "auto",
          "orig",
          "default",
          "und",
          "whisper");

  /** Holds the codes and the names of languages, which are gathered on first use. */
  private static final class Languages {
    static final Set<String> ALL =
        Stream.of(Locale.getISOLanguages())
            .map(Locale::forLanguageTag)
            .flatMap(
                locale ->
                    Stream.of(
                        locale.getLanguage(),
                        locale.getISO3Language(),
                        locale.getDisplayLanguage(Locale.ENGLISH)))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Whether such a file is taken to hold the recording's words without a look at the speech. */
  public boolean isTrusted() {
    return this == NONE || this == ENGLISH;
  }

  /**
   * Reads what lies between the recording's name and the ending, in lower case. Empty if it makes
   * the name that of another recording, as in "tape.2.srt" or "tape-b.srt".
   */
  static Optional<SidecarQualifier> of(String text) {
    if (text.isEmpty()) {
      return Optional.of(NONE);
    }
    if (Character.isLetterOrDigit(text.charAt(0))) {
      return Optional.empty();
    }
    List<String> words = TextFolding.words(text);
    String first = words.isEmpty() ? "" : words.get(0);
    boolean dotted = text.startsWith(".");
    if (ENGLISH_WORDS.contains(first) || NEUTRAL_WORDS.contains(first)) {
      boolean known =
          ENGLISH_WORDS.contains(first)
              || words.stream()
                  .allMatch(word -> ENGLISH_WORDS.contains(word) || NEUTRAL_WORDS.contains(word));
      // Forced subtitles have only the lines in another language.
      return Optional.of(known && !words.contains("forced") ? ENGLISH : OTHER);
    }
    if (Languages.ALL.contains(first)) {
      return Optional.of(FOREIGN);
    }
    return dotted && !text.matches(".*\\d.*") ? Optional.of(OTHER) : Optional.empty();
  }
}
