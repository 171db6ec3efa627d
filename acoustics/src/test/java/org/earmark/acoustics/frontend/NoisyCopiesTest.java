package org.earmark.acoustics.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class NoisyCopiesTest {
  private static final int MARGIN = NoisyCopies.MARGIN_FRAMES * MelBands.FRAME_SAMPLES;

  @Test
  void eachCopyHoldsTheSoundInItsMiddleFourDecibelsAboveTheNoise() {
    float[] tone = tone(0);

    List<float[]> copies = NoisyCopies.of(tone(0.4f));

    assertThat(copies).hasSize(2);
    for (float[] copy : copies) {
      assertThat(copy).hasSize(tone.length + 2 * MARGIN);
      double sound = 0;
      double noise = 0;
      for (int i = 0; i < tone.length; i++) {
        sound += tone[i] * tone[i];
        noise += Math.pow(copy[MARGIN + i] - tone[i], 2);
      }
      assertThat(10 * Math.log10(sound / noise)).isCloseTo(4, within(0.3));
    }
  }

  @Test
  void copiesAreRepeatableAndSilenceStaysSilent() {
    assertThat(NoisyCopies.of(tone(0)).get(1)).isEqualTo(NoisyCopies.of(tone(0)).get(1));
    assertThat(NoisyCopies.of(new float[320]).get(0)).containsOnly(0);
  }

  private static float[] tone(float offset) {
    float[] tone = new float[2 * MelBands.SAMPLE_RATE];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (float) (offset + 0.1 * Math.sin(i * Math.PI / 20));
    }
    return tone;
  }
}
