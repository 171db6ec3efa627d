package org.earmark.acoustics.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.earmark.acoustics.Sounds;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.Test;

class MfccTest {
  @Test
  void thereAre26FeaturesEvery10MsWhateverTheGain() throws IOException {
    float[] sound = Arrays.copyOf(Sounds.read(Sounds.DASHWOOD), 2 * Sounds.RATE);

    float[][] loud = Mfcc.of(sound);
    float[][] quiet = Mfcc.of(Sounds.scaled(sound, 0.01f, 0));

    assertThat(loud).hasDimensions(26, 200);
    for (int k = 0; k < loud.length; k++) {
      assertThat(quiet[k]).containsExactly(loud[k], within(0.01f));
      float[] row = loud[k];
      assertThat(
              IntStream.range(0, row.length)
                  .mapToDouble(t -> row[t] * row[t])
                  .average()
                  .orElseThrow())
          .isBetween(0.5, 1.5);
    }
  }

  @Test
  void digitalSilenceGivesZeros() {
    for (float[] row : Mfcc.of(new float[Sounds.RATE])) {
      assertThat(row).containsExactly(new float[100], within(0.01f));
    }
  }

  @Test
  void aClipIsTrimmedTo80MsAroundItsSoundEvenWithAnOffset() {
    float[] tone = new float[Sounds.RATE / 5];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) Math.sin(i);
    }

    assertThat(Silence.trimmed(Sounds.scaled(Sounds.placed(tone, 1, 3), 0.1f, 0.2f)))
        .isEqualTo(new FrameSpan(46, 64));
    assertThat(Silence.trimmed(tone)).isEqualTo(new FrameSpan(0, 10));
    assertThat(Silence.trimmed(new float[Sounds.RATE])).isEqualTo(new FrameSpan(0, 50));
  }
}
