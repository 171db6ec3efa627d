package org.earmark.indexer.text;

import java.util.List;
import java.util.function.Predicate;
import org.earmark.indexer.annotation.Correction;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/** Consecutive words of a list, from one index up to but not including another. */
public record WordRun(int from, int to) {
  /**
   * The words whose middle lies in a span. If there are none, the run is empty and lies where they
   * would be.
   *
   * @param expected decides about words at the span's very ends. A word that was not heard has no
   *     length, so times alone cannot
   */
  public static WordRun in(List<TranscriptWord> words, FrameSpan span, List<String> expected) {
    int first = skip(words, 0, word -> word.middle() < span.start());
    int inner = skip(words, first, word -> word.end() <= span.start());
    int to = skip(words, inner, word -> word.middle() < span.end());
    int last = skip(words, to, word -> word.end() <= span.end());
    for (int from = first; from <= inner; from++) {
      int end = from + expected.size();
      if (end >= to && end <= last && new WordRun(from, end).texts(words).equals(expected)) {
        return new WordRun(from, end);
      }
    }
    return new WordRun(inner, to);
  }

  public List<TranscriptWord> of(List<TranscriptWord> words) {
    return words.subList(from, to);
  }

  public List<String> texts(List<TranscriptWord> words) {
    return of(words).stream().map(word -> String.join(" ", Correction.split(word.text()))).toList();
  }

  public String text(List<TranscriptWord> words) {
    return String.join(" ", texts(words));
  }

  private static int skip(List<TranscriptWord> words, int from, Predicate<FrameSpan> skipped) {
    int n = from;
    while (n < words.size() && skipped.test(words.get(n).span())) {
      n++;
    }
    return n;
  }
}
