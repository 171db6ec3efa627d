package org.earmark.indexer.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceText;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/** An utterance's text without its sound. The text is absent until the utterance is transcribed. */
public record TranscriptPassage(int channel, FrameSpan span, UtteranceText text) {
  public static TranscriptPassage of(StoredUtterance stored) {
    return new TranscriptPassage(
        stored.utterance().channel(), stored.utterance().span(), stored.text());
  }

  /**
   * Puts a recording's passages in the order of time, with each word once: where two overlap, each
   * keeps the words of its own half of the overlap.
   */
  public static List<TranscriptPassage> withoutRepeats(List<TranscriptPassage> passages) {
    List<TranscriptPassage> withText =
        passages.stream()
            .filter(passage -> passage.text.isPresent())
            .sorted(
                Comparator.comparingInt(TranscriptPassage::channel)
                    .thenComparingInt(passage -> passage.span.start()))
            .toList();
    List<TranscriptPassage> result = new ArrayList<>(passages);
    result.removeIf(passage -> passage.text.isPresent());
    for (int n = 0; n < withText.size(); n++) {
      TranscriptPassage own = withText.get(n);
      int from = n == 0 ? 0 : withText.get(n - 1).middleOfOverlap(own).orElse(0);
      int to =
          n + 1 == withText.size()
              ? Integer.MAX_VALUE
              : own.middleOfOverlap(withText.get(n + 1)).orElse(Integer.MAX_VALUE);
      List<TranscriptWord> words =
          own.text.words().stream()
              .filter(word -> word.span().middle() >= from && word.span().middle() < to)
              .toList();
      result.add(new TranscriptPassage(own.channel, own.span, own.text.withWords(words)));
    }
    result.sort(
        Comparator.<TranscriptPassage>comparingInt(passage -> passage.span.start())
            .thenComparingInt(TranscriptPassage::channel));
    return result;
  }

  /** The words of one channel, in the order in which they are read. */
  public static List<TranscriptWord> words(List<TranscriptPassage> passages, int channel) {
    return passages.stream()
        .filter(passage -> passage.channel == channel)
        .flatMap(passage -> passage.text.words().stream())
        .toList();
  }

  /**
   * Whether it or one of its words touches a span. A caption's word may lie outside its utterance.
   */
  public boolean touches(FrameSpan other) {
    FrameSpan wide = other.widen(1);
    return span.overlap(wide) > 0
        || text.words().stream().anyMatch(word -> word.span().widen(1).overlap(other) > 0);
  }

  private OptionalInt middleOfOverlap(TranscriptPassage later) {
    if (channel != later.channel || span.overlap(later.span) <= 0) {
      return OptionalInt.empty();
    }
    // A whole text takes all of its overlap with excerpts.
    return OptionalInt.of(
        text.isWhole() == later.text.isWhole()
            ? (later.span.start() + span.end()) / 2
            : text.isWhole() ? span.end() : later.span.start());
  }
}
