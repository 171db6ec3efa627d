package org.earmark.search.text;

import java.util.ArrayList;
import java.util.List;
import org.earmark.language.analysis.Token;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Consecutive tokens of a text, and how like a query they are.
 *
 * @param end the index after the last token
 * @param spelling one less the edit distance of the letters, as a share of the longer text
 * @param reading the same for the readings, which differ from the letters only in Japanese
 */
public record TokenRun(TimedText text, int first, int end, double spelling, double reading) {
  public FrameSpan span() {
    return text.span(first, end);
  }

  public List<Token> tokens() {
    return text.tokens().subList(first, end);
  }

  /** The words that its tokens lie in. */
  public List<TranscriptWord> words() {
    return text.words(first, end);
  }

  public String written() {
    return text.written(first, end);
  }

  public boolean isExact() {
    return spelling == 1;
  }

  /** From 0 to 1. Reading alike is not quite as good as being spelled alike. */
  public double likeness() {
    return Math.max(spelling, 0.9 * reading + 0.1 * spelling);
  }

  public boolean overlaps(TokenRun other) {
    return first < other.end && other.first < end;
  }

  /** How many of its two ends lie inside a word. */
  int cuts() {
    List<Token> all = text.tokens();
    return (all.get(first).startsWord() ? 0 : 1)
        + (end == all.size() || all.get(end).startsWord() ? 0 : 1);
  }

  /** The frames of a part, whose ends are given as shares of the letters. */
  FrameSpan span(double from, double to) {
    double letters = tokens().stream().mapToInt(token -> token.letters().length()).sum();
    List<Integer> inside = new ArrayList<>();
    int before = 0;
    for (int n = first; n < end; n++) {
      int length = text.tokens().get(n).letters().length();
      double middle = (before + length / 2.0) / letters;
      if (middle >= from && middle < to) {
        inside.add(n);
      }
      before += length;
    }
    return inside.isEmpty() ? span() : text.span(inside.get(0), inside.get(inside.size() - 1) + 1);
  }
}
