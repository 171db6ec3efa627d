package org.earmark.language.analysis;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits text into the words that are timed, also in scripts without spaces. {@link Spacing} joins
 * them.
 */
public final class WordBreaks {
  private static final Pattern SPACES = Pattern.compile("[\\h\\v\\p{Cc}]+");

  private WordBreaks() {}

  /**
   * Splits at spaces, and by ICU's dictionaries in unspaced text. Punctuation stays with its word.
   */
  public static List<String> split(String text) {
    return SPACES
        .splitAsStream(text)
        .filter(run -> !run.isEmpty())
        .flatMap(run -> splitRun(run).stream())
        .toList();
  }

  /** The same for text between two spaces. The words, put end to end, are that text. */
  public static List<String> splitRun(String run) {
    if (run.codePoints().noneMatch(Spacing::isUnspaced)) {
      return List.of(run);
    }
    BreakIterator breaks = BreakIterator.getWordInstance(ULocale.ROOT);
    breaks.setText(run);
    List<String> words = new ArrayList<>();
    int start = 0;
    boolean hasLetter = false;
    for (int at = breaks.first(), end = breaks.next();
        end != BreakIterator.DONE;
        at = end, end = breaks.next()) {
      int first = run.codePointAt(at);
      boolean letter = Character.isLetterOrDigit(first);
      if (hasLetter
          && (letter || opens(first))
          && (Spacing.isUnspaced(first)
              || Spacing.between(run.substring(start, at), run.substring(at)).isEmpty()
              || Spacing.isUnspaced(run.codePointBefore(at)))) {
        words.add(run.substring(start, at));
        start = at;
        hasLetter = false;
      }
      hasLetter |= letter;
    }
    words.add(run.substring(start));
    return words;
  }

  private static boolean opens(int c) {
    int type = Character.getType(c);
    return type == Character.START_PUNCTUATION || type == Character.INITIAL_QUOTE_PUNCTUATION;
  }
}
