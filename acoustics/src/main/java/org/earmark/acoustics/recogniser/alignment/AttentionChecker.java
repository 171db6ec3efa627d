package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.spotter.FrameSpan;

/**
 * Times and checks a window's text in a language other than English.
 *
 * <p>The phoneme networks have heard only English, so a word that fits its phonemes badly may well
 * be right. The decoder's cross-attention places the words instead, and forced alignment refines
 * the times of those that can be pronounced. The phonemes tell only where there is speech: words
 * without any are dropped, and speech without words is a mismatch.
 */
public final class AttentionChecker {
  /** No word has so long a pause inside it. */
  private static final int PAUSE_FRAMES = 10;

  /** A word lasts at most this long for each token and for one more, and twice for each digit. */
  private static final int MAX_TOKEN_FRAMES = 18;

  /** Less speech than this without words is a hesitation, or the edge of a word. */
  private static final int MIN_SKIPPED_FRAMES = 40;

  /** Foreign speech may have only one clear frame in so many. Noise and music have far fewer. */
  private static final int FRAMES_PER_CLEAR = 4;

  /** A word needs so many clear frames, in it or within so many frames of it. */
  private static final int MIN_NEARBY_CLEAR = 5;

  private static final int NEARBY_FRAMES = 20;
  private static final double LOW_PROBABILITY = 0.2;

  /** So many words in a row that have next to no frames were not said. */
  private static final int MIN_INVENTED_WORDS = 4;

  private static final int MIN_WORD_FRAMES = 2;

  /** A forced alignment that is further than this from the attention has gone astray. */
  private static final int MAX_DISAGREEMENT_FRAMES = 15;

  private final SpeechActivity activity;
  private final TokenTimes times;
  private final int frames;
  private final List<FrameSpan> gaps = new ArrayList<>();

  private AttentionChecker(List<float[]> attention, List<float[]> rows) {
    activity = new SpeechActivity(rows);
    frames = rows.size();
    times = new TokenTimes(attention, frames);
  }

  /**
   * As {@link TextChecker#check}.
   *
   * @param attention a row for each token
   * @param language the one to pronounce the words in, or empty to time them by attention alone
   */
  public static List<CheckedText> check(
      List<Vocabulary.Word> words,
      List<float[]> attention,
      Optional<String> language,
      List<float[]> rows,
      List<FrameSpan> parts) {
    var checker = new AttentionChecker(attention, rows);
    List<CheckedText.Word> said = checker.said(words, language, rows);
    checker.findSkips(said);
    List<List<CheckedText.Word>> timed = WordTimes.divide(said, parts);
    return IntStream.range(0, parts.size())
        .mapToObj(
            n ->
                new CheckedText(
                    timed.get(n),
                    MismatchSpans.within(
                        parts.get(n), checker.gaps, timed.get(n), checker.activity)))
        .toList();
  }

  private List<CheckedText.Word> said(
      List<Vocabulary.Word> words, Optional<String> language, List<float[]> rows) {
    List<FrameSpan> spans = words.stream().map(this::spanOf).toList();
    List<Integer> kept = new ArrayList<>();
    for (int first = 0, end; first < words.size(); first = end) {
      end = first + 1;
      while (end < words.size() && isSqueezed(spans.get(first)) && isSqueezed(spans.get(end))) {
        end++;
      }
      if (end - first < MIN_INVENTED_WORDS) {
        IntStream.range(first, end)
            .filter(n -> !isInNoise(words.get(n), spans.get(n)))
            .forEach(kept::add);
      }
    }
    List<WordFit> fits =
        language
            .map(code -> WordFit.align(kept.stream().map(words::get).toList(), rows, code))
            .orElse(List.of());
    List<CheckedText.Word> said = new ArrayList<>();
    for (int n = 0; n < kept.size(); n++) {
      Vocabulary.Word word = words.get(kept.get(n));
      FrameSpan attended = spans.get(kept.get(n));
      FrameSpan span =
          fits.isEmpty()
              ? attended
              : fits.get(n).span().filter(aligned -> agree(aligned, attended)).orElse(attended);
      said.add(
          new CheckedText.Word(
              word.text(), word.probability(), span, word.probability() >= LOW_PROBABILITY));
    }
    return said;
  }

  /**
   * Warping gives pauses and skipped speech to some word too, so it keeps the part it attends to.
   */
  private FrameSpan spanOf(Vocabulary.Word word) {
    FrameSpan warped = times.span(word.from(), word.to());
    Comparator<FrameSpan> byWeight =
        Comparator.comparingDouble(part -> times.weight(word.from(), word.to(), part));
    FrameSpan speech =
        activity.stretches(warped, PAUSE_FRAMES).stream().max(byWeight).orElse(warped);
    long digits = word.text().chars().filter(Character::isDigit).count();
    int length =
        Math.min(
            speech.length(), (int) (MAX_TOKEN_FRAMES * (word.to() - word.from() + 1 + 2 * digits)));
    return IntStream.rangeClosed(speech.start(), speech.end() - length)
        .mapToObj(start -> new FrameSpan(start, start + length))
        .max(byWeight)
        .orElseThrow();
  }

  private void findSkips(List<CheckedText.Word> words) {
    int end = 0;
    for (int n = 0; n <= words.size(); n++) {
      FrameSpan next = n < words.size() ? words.get(n).span() : new FrameSpan(frames, frames);
      var gap = new FrameSpan(end, Math.max(end, next.start()));
      if (Math.min(activity.speechFrames(gap), FRAMES_PER_CLEAR * activity.clearFrames(gap))
          >= MIN_SKIPPED_FRAMES) {
        gaps.add(gap);
      }
      end = Math.max(end, next.end());
    }
  }

  private boolean isInNoise(Vocabulary.Word word, FrameSpan span) {
    int needed = word.probability() < LOW_PROBABILITY ? 3 * MIN_NEARBY_CLEAR : MIN_NEARBY_CLEAR;
    return activity.clearFrames(span.widen(NEARBY_FRAMES)) < needed;
  }

  private static boolean isSqueezed(FrameSpan span) {
    return span.length() < MIN_WORD_FRAMES;
  }

  private static boolean agree(FrameSpan aligned, FrameSpan attended) {
    return Math.abs(aligned.middle() - attended.middle()) <= MAX_DISAGREEMENT_FRAMES;
  }
}
