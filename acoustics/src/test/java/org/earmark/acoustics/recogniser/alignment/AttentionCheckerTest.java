package org.earmark.acoustics.recogniser.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.junit.jupiter.api.Test;

class AttentionCheckerTest {
  private static final int FRAMES = 400;

  private final List<Vocabulary.Word> words = new ArrayList<>();
  private final List<float[]> attention = new ArrayList<>();

  @Test
  void wordsTakeTheSpeechThatTheyAttendToAndLeaveThePauses() {
    word("раз", 20, 50);
    word("два", 50, 80);
    word("три", 300, 330);

    CheckedText text = check(t -> (t >= 20 && t < 80) || (t >= 300 && t < 330));

    assertThat(text.words())
        .map(word -> word.span().start())
        .zipSatisfy(
            List.of(20, 50, 300), (found, right) -> assertThat(found).isCloseTo(right, within(5)));
    assertThat(text.words().get(1).span().end()).isCloseTo(80, within(5));
    assertThat(text.mismatches()).isEmpty();
  }

  @Test
  void skippedSpeechIsAMismatch() {
    word("раз", 20, 50);
    word("три", 300, 330);

    CheckedText text =
        check(t -> (t >= 20 && t < 50) || (t >= 120 && t < 220) || (t >= 300 && t < 330));

    assertThat(text.words()).hasSize(2);
    assertThat(text.mismatches())
        .singleElement()
        .satisfies(gap -> assertThat(gap.span().overlap(new FrameSpan(120, 220))).isEqualTo(100));
  }

  @Test
  void wordsInSilenceAndALoopsCopiesAreDropped() {
    word("раз", 20, 50);
    for (int n = 0; n < 8; n++) {
      word("раз", 20, 50);
    }
    word("спасибо", 300, 330);

    assertThat(check(t -> t >= 20 && t < 50).words())
        .map(CheckedText.Word::text)
        .containsExactly("раз");
  }

  @Property(tries = 200, seed = "1")
  void warpingFindsTheBestOfAllPaths(@ForAll long seed) {
    var random = new Random(seed);
    float[][] scores = new float[1 + random.nextInt(5)][1 + random.nextInt(8)];
    for (float[] row : scores) {
      for (int t = 0; t < row.length; t++) {
        row[t] = random.nextInt(10);
      }
    }

    int[] starts = TokenTimes.warp(scores);

    assertThat(starts).isSorted().startsWith(0).endsWith(scores[0].length);
    assertThat(
            IntStream.range(0, scores.length)
                .mapToDouble(
                    n ->
                        IntStream.range(starts[n], starts[n + 1])
                            .mapToDouble(t -> scores[n][t])
                            .sum())
                .sum())
        .isEqualTo(best(scores, 0, 0));
  }

  private static double best(float[][] scores, int firstToken, int frame) {
    return frame == scores[0].length
        ? 0
        : IntStream.range(firstToken, scores.length)
            .mapToDouble(token -> scores[token][frame] + best(scores, token, frame + 1))
            .max()
            .orElseThrow();
  }

  private void word(String text, int start, int end) {
    words.add(new Vocabulary.Word(text, 0.9, attention.size(), attention.size() + 1));
    float[] row = new float[FRAMES];
    Arrays.fill(row, start, end, 1f / (end - start));
    attention.add(row);
  }

  private CheckedText check(IntPredicate speech) {
    float[][] rows = new float[FRAMES][Posteriorgram.COLUMNS];
    for (int t = 0; t < FRAMES; t++) {
      Arrays.fill(rows[t], -10);
      rows[t][(speech.test(t) ? Phoneme.AA : Phoneme.SIL).column()] = 0;
    }
    return AttentionChecker.check(
            words, attention, Optional.empty(), List.of(rows), List.of(new FrameSpan(0, FRAMES)))
        .get(0);
  }
}
