package org.earmark.acoustics.recogniser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.spotter.FrameSpan;

/** The best text so far for one passage, in the recording's frames. */
final class Draft {
  private static final int MAX_RETRIES = 2;

  /** A shorter mismatch is not worth a second retry. */
  private static final int MIN_SECOND_RETRY_FRAMES = 150;

  private final List<CheckedText.Word> words = new ArrayList<>();
  private final List<FrameSpan> doubts = new ArrayList<>();
  private final boolean mayRetry;

  Draft(boolean mayRetry) {
    this.mayRetry = mayRetry;
  }

  /**
   * Takes the text of a decoded span. That of a retry replaces the earlier text only if the
   * phonemes confirm more of it.
   *
   * @param attempt how often the span had been decoded before
   * @return the spans to decode again
   */
  List<FrameSpan> accept(FrameSpan span, int attempt, CheckedText text) {
    if (attempt > 0) {
      int gain = confirmedFrames(text.words()) - confirmedFrames(wordsIn(span));
      if (gain < 0 || (gain == 0 && !text.mismatches().isEmpty())) {
        doubts.add(span);
        return List.of();
      }
      words.removeIf(word -> holdsMiddle(span, word));
    }
    words.addAll(text.words());
    words.sort(Comparator.comparingInt(word -> word.span().start()));
    List<FrameSpan> retries = new ArrayList<>();
    for (CheckedText.Mismatch mismatch : text.mismatches()) {
      boolean worthIt =
          attempt == 0
              || (attempt < MAX_RETRIES && mismatch.span().length() >= MIN_SECOND_RETRY_FRAMES);
      (mayRetry && mismatch.hasSpeech() && worthIt ? retries : doubts).add(mismatch.span());
    }
    return retries;
  }

  /** Drops the text of a span that is to be decoded afresh. */
  void forget(FrameSpan span) {
    words.removeIf(word -> holdsMiddle(span, word));
    doubts.removeIf(doubt -> doubt.start() >= span.start() && doubt.end() <= span.end());
  }

  /** The words whose middle lies in a span. */
  List<TimedWord> timedWords(FrameSpan span) {
    List<TimedWord> timed = new ArrayList<>();
    for (CheckedText.Word word : wordsIn(span)) {
      timed.add(new TimedWord(word.text(), word.span(), word.probability()));
    }
    return List.copyOf(timed);
  }

  boolean isDoubtful(FrameSpan span) {
    return doubts.stream().anyMatch(doubt -> doubt.widen(1).overlap(span) > 0);
  }

  private List<CheckedText.Word> wordsIn(FrameSpan span) {
    return words.stream().filter(word -> holdsMiddle(span, word)).toList();
  }

  private static boolean holdsMiddle(FrameSpan span, CheckedText.Word word) {
    return word.span().middle() >= span.start() && word.span().middle() < span.end();
  }

  private static int confirmedFrames(List<CheckedText.Word> words) {
    return words.stream()
        .filter(CheckedText.Word::confirmed)
        .mapToInt(word -> word.span().length())
        .sum();
  }
}
