package org.earmark.acoustics.recogniser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DraftTest {
  private static final FrameSpan WHOLE = new FrameSpan(0, 600);
  private static final FrameSpan GAP = new FrameSpan(100, 500);

  private final Draft draft = new Draft(true);

  @BeforeEach
  void firstTextHasAGap() {
    var text = text(List.of(GAP), word("first", 10), word("few", 110), word("last", 550));

    assertThat(draft.accept(WHOLE, 0, text)).containsExactly(GAP);
  }

  @Test
  void aBetterRetryReplacesTheWordsInItsSpan() {
    assertThat(draft.accept(GAP, 1, text(List.of(), word("two", 110), word("more", 200))))
        .isEmpty();

    assertThat(texts()).containsExactly("first", "two", "more", "last");
    assertThat(draft.isDoubtful(WHOLE)).isFalse();
  }

  @Test
  void aRetryThatIsNoBetterMakesItsSpanDoubtful() {
    assertThat(draft.accept(GAP, 1, text(List.of(GAP), word("other", 110)))).isEmpty();

    assertThat(texts()).containsExactly("first", "few", "last");
    assertThat(draft.isDoubtful(WHOLE)).isTrue();
    assertThat(draft.isDoubtful(new FrameSpan(520, 600))).isFalse();
  }

  @Test
  void whatABetterRetryStillLacksIsTriedOnceMore() {
    var rest = new FrameSpan(250, 500);
    var end = new FrameSpan(300, 500);

    assertThat(draft.accept(GAP, 1, text(List.of(rest), word("two", 110), word("more", 200))))
        .containsExactly(rest);
    assertThat(draft.accept(rest, 2, text(List.of(end), word("again", 260)))).isEmpty();

    assertThat(texts()).containsExactly("first", "two", "more", "again", "last");
    assertThat(draft.isDoubtful(end)).isTrue();
  }

  private List<String> texts() {
    return draft.timedWords(WHOLE).stream().map(TimedWord::text).toList();
  }

  private static CheckedText text(List<FrameSpan> mismatches, CheckedText.Word... words) {
    return new CheckedText(
        List.of(words), mismatches.stream().map(s -> new CheckedText.Mismatch(s, true)).toList());
  }

  private static CheckedText.Word word(String text, int startFrame) {
    return new CheckedText.Word(text, 1, new FrameSpan(startFrame, startFrame + 20), true);
  }
}
