package org.earmark.acoustics.recogniser;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.acoustics.Utterance;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.WordLoop;
import org.junit.jupiter.api.Test;

class WindowPackerTest {
  private final WindowPacker packer = new WindowPacker();

  @Test
  void longSpeechIsCutInTheMiddleOfAPauseNearTheWindowsEnd() {
    job(passage(0, 2000, t -> (t >= 1440 && t < 1452) || t == 1490)).start().forEach(packer::add);

    assertThat(packer.next().frames()).isEqualTo(1446);
    assertThat(packer.next().frames()).isEqualTo(554);
    assertThat(packer.isEmpty()).isTrue();
  }

  @Test
  void theMiddleOfALongPauseIsLeftOut() {
    assertThat(passage(100, 300, t -> t >= 100 && t < 160).phrases())
        .containsExactly(new FrameSpan(100, 208), new FrameSpan(252, 400));
  }

  @Test
  void aRetryGoesFirstAndIsSetApart() {
    Segment segment = job(passage(0, 500, t -> false)).start().get(0);
    packer.add(segment);
    packer.add(segment.retry(new FrameSpan(100, 200)));

    assertThat(packer.next().places())
        .containsExactly(new FrameSpan(0, 100), new FrameSpan(115, 615));
  }

  @Property(tries = 25, seed = "1")
  void everyFrameGoesOnceIntoWindowsThatAreNearlyFull(@ForAll long seed) {
    var random = new Random(seed);
    var own = new WindowPacker();
    List<Integer> given = new ArrayList<>();
    for (int n = 0; n < 6; n++) {
      Passage passage = passage(3000 * n, 1 + random.nextInt(2000), t -> random.nextInt(3) == 0);
      for (Segment segment : job(passage).start()) {
        own.add(segment);
        given.addAll(frames(segment));
      }
    }
    List<Integer> packed = new ArrayList<>();
    while (!own.isEmpty()) {
      Window window = own.next();
      window.segments().forEach(segment -> packed.addAll(frames(segment)));
      assertThat(window.frames())
          .isBetween(own.isEmpty() ? 1 : 1500 - WindowPacker.MAX_UNUSED_FRAMES - 15, 1500);
      assertThat(window.confidences()).hasSize(window.frames());
    }
    assertThat(packed).isEqualTo(given);
  }

  private static List<Integer> frames(Segment segment) {
    return IntStream.range(segment.span().start(), segment.span().end()).boxed().toList();
  }

  private static Job job(Passage passage) {
    return new Job(
        new SecondPass.Request(Path.of("any"), passage.utterances()),
        List.of(passage),
        new LanguageTrack(List.of("en"), LanguagePrior.NONE));
  }

  private static Passage passage(int startFrame, int frames, IntPredicate silent) {
    float[][] rows = new float[frames][Posteriorgram.COLUMNS];
    for (int t = 0; t < frames; t++) {
      Arrays.fill(rows[t], -10);
      rows[t][(silent.test(t) ? Phoneme.SIL : Phoneme.AA).column()] = 0;
    }
    var speech =
        new Speech(
            new byte[frames * Speech.FEATURES],
            Posteriorgram.quantise(List.of(rows)),
            new byte[frames * WordLoop.BYTES]);
    return new Passage(
        List.of(new Utterance(0, startFrame, speech)), new float[frames * Passage.FRAME_SAMPLES]);
  }
}
