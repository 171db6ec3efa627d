package org.earmark.indexer.annotation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.earmark.language.analysis.Spacing;
import org.earmark.spotter.FrameSpan;

/**
 * The words that a person heard in a span, in place of those that a transcript had.
 *
 * @param was the words that it replaced, with one space between them
 * @param words timed once, when it was made. None for a deletion
 */
public record Correction(
    String id,
    @JsonUnwrapped Place place,
    String was,
    List<Word> words,
    String author,
    Instant modified)
    implements Annotation {
  /** A word as it was typed, with its times in seconds. */
  public record Word(String text, double start, double end) {
    public Word {
      Limits.require(split(text).equals(List.of(text)), "'" + text + "' is not one word");
      Limits.require(
          start >= 0 && end >= start,
          "a word cannot run from " + start + " to " + end + " seconds");
    }

    public FrameSpan span() {
      return FrameSpan.ofSeconds(start, end);
    }
  }

  public Correction {
    Limits.requireIdentity(id, author);
    words = List.copyOf(words);
    Limits.require(
        words.stream().allMatch(word -> word.start >= place.start() && word.end <= place.end()),
        "a correction's words must lie between its start and its end");
  }

  /** Splits a text at white space and control characters. */
  public static List<String> split(String text) {
    return Stream.of(text.split("[\\h\\v\\p{Cc}]+", -1)).filter(word -> !word.isEmpty()).toList();
  }

  public String text() {
    return Spacing.join(words.stream().map(Word::text).toList());
  }

  @Override
  public List<Place> places() {
    return List.of(place);
  }

  @Override
  public Correction withPlaces(UnaryOperator<Place> change) {
    return new Correction(id, change.apply(place), was, words, author, modified);
  }
}
