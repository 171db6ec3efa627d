package org.earmark.language;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earmark.language.text.TextFolding;
import org.earmark.language.text.TextNormaliser;
import org.earmark.spotter.Phoneme;

/**
 * One entry of a user's lexicon.
 *
 * @param pronunciation phonemes between slashes, or else a sounds-like spelling
 */
record LexiconLine(String word, String pronunciation) {
  private static final Pattern COMMENT = Pattern.compile("^(#|;;|//|; ).*|\\h(#|;;|//|;\\h).*");

  /** As CMUdict and forced aligners write it: {@code SIOBHAN(2) 0.9 SH IH0 V AO1 N}. */
  private static final Pattern DICTIONARY_LINE =
      Pattern.compile("(\\H[^\\h=,;]*+)(?:\\h+\\d\\.\\d+)*+((?:\\h+[A-Z]{1,2}[012]?\\b)++)");

  private static final Pattern PHONEMES =
      Pattern.compile(
          "(?:[A-Z]{1,2}[012]?(?: |$)){2,}+|(?i)(?=.*[aeiou][a-z][012])(?:[a-z]{1,2}[012]?(?: |$))++");

  /**
   * Reads a line without its comment and its further columns. Empty if it has no entry.
   *
   * @throws PronunciationException if it is not valid
   */
  static Optional<LexiconLine> parse(String typed) {
    String line = trim(COMMENT.matcher(trim(typed)).replaceFirst(""));
    if (line.matches("[,;\\h]*+|sep=.")) {
      return Optional.empty();
    }
    Matcher dictionary = DICTIONARY_LINE.matcher(line);
    List<String> cells =
        dictionary.matches() && !line.contains("\t")
            ? List.of(dictionary.group(1), "/" + trim(dictionary.group(2)) + "/")
            : cells(line);
    if (cells.size() < 2 || TextFolding.key(cells.get(0)).isEmpty()) {
      throw new PronunciationException(
          "expected WORD = sounds-like spelling, or WORD = /PHONEMES/, but found '" + line + "'");
    }
    // Forced aligners put probabilities before the phonemes.
    String said =
        cells.stream()
            .skip(1)
            .filter(cell -> !cell.matches("\\d\\.\\d+"))
            .findFirst()
            .orElse(cells.get(1));
    return Optional.of(of(cells.get(0), said));
  }

  /** From two cells. Throws as {@link #parse} does. */
  static LexiconLine of(String word, String said) {
    if (TextFolding.key(word).isEmpty() || trim(said).isEmpty()) {
      throw new PronunciationException(
          "expected a word and its pronunciation, but found '" + trim(word + " " + said) + "'");
    }
    return new LexiconLine(
        trim(word).replaceFirst("(?<=\\S)\\(\\d+\\)$", ""),
        pronunciation(trim(said.replaceAll("[\\h\\v]+", " "))));
  }

  /**
   * The cells that are not empty. Commas and semicolons separate them only if nothing else does.
   */
  private static List<String> cells(String line) {
    String unquoted = "(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)";
    String separator =
        line.matches(".*[=\\t].*") ? "[=\\t]" : (line.contains(";") ? ";" : ",") + unquoted;
    return Stream.of(line.split(separator))
        .map(cell -> trim(trim(cell).replaceFirst("^\"(.*)\"$", "$1")))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static String pronunciation(String cell) {
    String said = cell.replaceFirst(" \\([^()]*\\)$", "");
    // Letters that are said by their names, as in "F B I", are no phonemes.
    boolean bare =
        PHONEMES.matcher(said).matches() && !said.matches("([A-Z] )*[ACEHIJOQUX]( [A-Z])*");
    if (bare || said.startsWith("/") || (said.length() == 2 && isPhoneme(said))) {
      String phonemes = said.startsWith("/") ? said.substring(1).replaceFirst("/[^/]*$", "") : said;
      String names = phonemes.replace("/", "").strip();
      // A wrong name is refused now, while its line is known.
      PronunciationVariant.ofPhonemes(names);
      return "/" + names + "/";
    }
    if (TextNormaliser.of(said).isEmpty()) {
      throw new PronunciationException("'" + said + "' has no words that can be pronounced");
    }
    return said;
  }

  private static boolean isPhoneme(String name) {
    return Phoneme.ALL.stream().anyMatch(phoneme -> phoneme.name().equals(name));
  }

  static String trim(String text) {
    return text.replaceAll("^\\h++|\\h++$", "");
  }
}
