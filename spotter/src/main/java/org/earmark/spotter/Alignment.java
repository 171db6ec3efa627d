package org.earmark.spotter;

import java.util.ArrayList;
import java.util.List;

/**
 * The paper's timing sequence: the frames of each phoneme of a keyword, with its score w · φ.
 * Frames between two words are a pause.
 */
record Alignment(Pronunciation keyword, List<FrameSpan> phonemes, double score) {
  /** The timing that gives each phoneme an equal share of a span. */
  static Alignment even(Pronunciation keyword, FrameSpan span, double score) {
    List<FrameSpan> phonemes = new ArrayList<>();
    for (int i = 0; i < keyword.length(); i++) {
      int start = i * span.length() / keyword.length();
      phonemes.add(
          new FrameSpan(start, (i + 1) * span.length() / keyword.length()).shift(span.start()));
    }
    return new Alignment(keyword, phonemes, score);
  }

  List<FrameSpan> words() {
    List<FrameSpan> words = new ArrayList<>();
    int first = 0;
    for (List<Phoneme> word : keyword.words()) {
      words.add(phonemes.get(first).union(phonemes.get(first + word.size() - 1)));
      first += word.size();
    }
    return words;
  }
}
