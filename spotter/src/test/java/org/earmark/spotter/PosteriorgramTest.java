package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;

class PosteriorgramTest {
  @Property(seed = "1", tries = 200)
  void aConfidenceComesBackNearlyAsItWas(
      @ForAll @FloatRange(min = -10f, max = 0) float confidence) {
    Posteriorgram stored = Posteriorgram.quantise(List.of(row(-10), row(confidence), row(0)));

    assertThat(Math.abs(stored.confidence(3, 1) - confidence))
        .isLessThan(0.11f - 0.15f * confidence);
    assertThat(stored.confidence(3, 2)).isZero();
  }

  @Property(seed = "2", tries = 200)
  void theBestOfASpanAndOfTwoColumnsAreThoseOfTheirFrames(@ForAll long seed) {
    var random = new Random(seed);
    int frames = 1 + random.nextInt(90);
    byte[][] packed = new byte[3][(frames + 1) / 2];
    Arrays.stream(packed).forEach(random::nextBytes);
    for (int at = 0; at < packed[0].length; at++) {
      packed[0][at] |= (byte) (random.nextInt(12) == 0 ? 0 : 0x88);
    }
    packed[2] = packed[0].clone();
    var stored = new Posteriorgram(frames, packed);
    int start = random.nextInt(frames);
    var span = new FrameSpan(start, start + 1 + random.nextInt(frames - start));

    Posteriorgram.keepBest(packed[2], packed[1]);

    for (int t = 0; t < frames; t++) {
      assertThat(stored.confidence(2, t))
          .isEqualTo(Math.max(stored.confidence(0, t), stored.confidence(1, t)));
    }
    assertThat((double) stored.best(0, span))
        .isEqualTo(
            IntStream.range(span.start() & ~1, span.end() & ~1)
                .mapToDouble(t -> stored.confidence(0, t))
                .max()
                .orElse(-161 / 16.0));
  }

  @Example
  void theEarlierFrameIsInTheLowBits() {
    Posteriorgram stored = Posteriorgram.quantise(List.of(row(-0.125f), row(-99), row(-1.25f)));

    assertThat(stored.packed(Posteriorgram.BOUNDARY)).containsExactly(0xF1, 0x05);
  }

  @Example
  void uncertaintyIsTheMeanCostOfTheLikeliestPhonemeWhereThereIsSpeech() {
    float[] sure = row(-9);
    float[] unsure = row(-9);
    float[] silent = row(-9);
    sure[5] = 0;
    unsure[7] = -1.25f;
    silent[Phoneme.SIL.column()] = -0.125f;

    var speech =
        new Speech(
            new byte[3 * Speech.FEATURES],
            Posteriorgram.quantise(List.of(sure, unsure, silent)),
            new byte[3 * WordLoop.BYTES]);

    assertThat(speech.doubt()).isEqualTo(687);
  }

  @Example
  void refusesAColumnOfTheWrongLength() {
    assertThatThrownBy(() -> new Posteriorgram(5, new byte[][] {new byte[2]}))
        .hasMessage("2 bytes for 5 frames");
  }

  private static float[] row(float value) {
    float[] row = new float[Posteriorgram.COLUMNS];
    Arrays.fill(row, value);
    return row;
  }
}
