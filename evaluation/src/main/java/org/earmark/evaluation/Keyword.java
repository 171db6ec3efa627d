package org.earmark.evaluation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * A keyword and its occurrences in the reference.
 *
 * @param ignored spans such as homophones, where a hit is neither correct nor a false alarm
 */
record Keyword(String id, String text, String group, List<Span> occurrences, List<Span> ignored) {
  /** The group of a keyword that has none, and the name of the row for all keywords. */
  static final String ALL = "all";

  /** As in NIST's rule, the words of a phrase are at most this far apart. */
  private static final double MAX_PAUSE_SECONDS = 0.5;

  /** F4DE rounds a pause to four decimals. */
  private static final double ROUNDING_SECONDS = 0.00005;

  /**
   * A timed word, in lower case.
   *
   * @param disfluent whether it is a fragment or a filled pause. As in NIST's scoring, such a word
   *     cannot begin an occurrence, and is a word like any other within one
   */
  record Word(String text, Span span, boolean disfluent) {
    Word(String text, Span span) {
      this(text, span, false);
    }
  }

  /** Finds a keyword's occurrences in sequences of words, each of which is in time order. */
  static Keyword in(Collection<List<Word>> runs, String id, String text) {
    List<String> wanted = List.of(text.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    List<Span> found = new ArrayList<>();
    for (List<Word> words : runs) {
      for (int first = 0; first + wanted.size() <= words.size(); first++) {
        int n = 0;
        while (n < wanted.size()
            && words.get(first + n).text().equals(wanted.get(n))
            && (n == 0
                || words.get(first + n).span().start() - words.get(first + n - 1).span().end()
                    <= MAX_PAUSE_SECONDS + ROUNDING_SECONDS)) {
          n++;
        }
        if (n == wanted.size() && !words.get(first).disfluent()) {
          Span start = words.get(first).span();
          found.add(
              new Span(start.recording(), start.start(), words.get(first + n - 1).span().end()));
        }
      }
    }
    return new Keyword(id, text, ALL, found, List.of());
  }

  /**
   * Returns the text to put between quotes in a query. Quotes and backslashes become spaces: they
   * would end the phrase early, and they are not spoken.
   */
  String term() {
    return text.replace('"', ' ').replace('\\', ' ');
  }
}
