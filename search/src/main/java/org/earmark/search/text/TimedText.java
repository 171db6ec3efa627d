package org.earmark.search.text;

import java.util.Arrays;
import java.util.List;
import org.earmark.language.analysis.Spacing;
import org.earmark.language.analysis.TextAnalyser;
import org.earmark.language.analysis.Token;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/** An utterance's words as running text, cut into tokens that know their times. */
public final class TimedText {
  private final List<TranscriptWord> words;
  private final String text;

  /** The index in the text of each word's first character. */
  private final int[] starts;

  private final List<Token> tokens;

  public TimedText(List<TranscriptWord> words, String language) {
    this.words = words.stream().filter(word -> !word.text().isEmpty()).toList();
    starts = new int[this.words.size()];
    var joined = new StringBuilder();
    String previous = "";
    for (int n = 0; n < starts.length; n++) {
      String word = this.words.get(n).text();
      starts[n] = joined.append(Spacing.between(previous, word)).length();
      joined.append(word);
      previous = word;
    }
    text = joined.toString();
    tokens = TextAnalyser.of(language).tokens(text);
  }

  public String text() {
    return text;
  }

  public List<Token> tokens() {
    return tokens;
  }

  /** The text from one token up to another, as it is written. */
  public String written(int first, int end) {
    return text.substring(tokens.get(first).start(), tokens.get(end - 1).end());
  }

  /** The words that some tokens lie in. */
  List<TranscriptWord> words(int first, int end) {
    return words.subList(
        wordAt(tokens.get(first).start()), wordAt(tokens.get(end - 1).end() - 1) + 1);
  }

  /**
   * The frames of some tokens, at least one. A part of a word gets its share of the word's time.
   */
  public FrameSpan span(int first, int end) {
    int start = frameAt(first, first, tokens.get(first).start());
    return new FrameSpan(
        start, Math.max(frameAt(end - 1, end, tokens.get(end - 1).end()), start + 1));
  }

  /** The mean probability of the words, which tells how well the speech was understood. */
  double meanProbability() {
    return words.stream().mapToDouble(TimedText::probability).average().orElse(1);
  }

  /** People's words count as certain. */
  static double probability(TranscriptWord word) {
    return word.hasProbability() ? word.probability() : 1;
  }

  /** The frame of a token's edge, which is also the edge before the token {@code next}. */
  private int frameAt(int token, int next, int character) {
    int n = wordAt(token == next ? character : character - 1);
    FrameSpan span = words.get(n).span();
    int neighbour = token == next ? token - 1 : next;
    // Punctuation takes no time, so only an edge between two tokens of a word lies inside it.
    if (neighbour < 0 || neighbour == tokens.size() || wordAt(tokens.get(neighbour).start()) != n) {
      return token == next ? span.start() : span.end();
    }
    return span.start() + span.length() * (character - starts[n]) / words.get(n).text().length();
  }

  private int wordAt(int character) {
    int found = Arrays.binarySearch(starts, character);
    return found >= 0 ? found : -found - 2;
  }
}
