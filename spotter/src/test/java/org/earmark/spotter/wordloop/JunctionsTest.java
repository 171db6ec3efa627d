package org.earmark.spotter.wordloop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Junctions;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.WordLoop;
import org.earmark.spotter.Wording;
import org.earmark.spotter.wordloop.WordEndLattice.WordEnd;

class JunctionsTest {
  private static final int SEA = 2;
  private static final int SEE = 3;
  private static final int CAT = 4;
  private static final int DOG = 5;

  private static final Wording.Affinity BIGRAMS =
      (earlier, later) -> earlier == SEA && later == DOG ? 3 : earlier == CAT ? -2 : 0;

  private static final WordLoop LOOP =
      new WordLoop(
          List.of(
              word("S IY", 7, SEA),
              word("S IY", 6, SEE),
              word("K AE T", 6, CAT),
              word("D AO G", 6, DOG)));

  @Property(seed = "1", tries = 200)
  void aBoundaryTakesTheNearestJunctionInRangeAlsoInASlice(@ForAll long seed) {
    var random = new Random(seed);
    List<Junction> all =
        IntStream.range(0, 300)
            .mapToObj(
                t ->
                    random.nextInt(6) > 0
                        ? Junction.NONE
                        : new Junction(words(random), words(random), random.nextInt(-60, 60) / 8.0))
            .toList();
    var junctions =
        Junctions.of(
            all.stream().map(j -> j.equals(Junction.NONE) ? new byte[0] : j.toBytes()).toList());
    var span = new FrameSpan(random.nextInt(100), random.nextInt(200, 300));
    Junctions slice = Junctions.of(junctions.frames(span));

    for (int boundary = 0; boundary <= all.size(); boundary++) {
      assertThat(junctions.near(boundary)).isEqualTo(nearest(all, boundary));
      assertThat(slice.near(boundary))
          .isEqualTo(nearest(all.subList(span.start(), span.end()), boundary));
    }
  }

  @Example
  void theLoopDecodesTheWordsOnBothSidesAndTheirHomophones() {
    Junction between = decode("SIL S IY D AO G SIL").near(9);

    assertThat(between.before()).containsExactly(new WordEnd(SEE, 0), new WordEnd(SEA, 1));
    assertThat(between.after()).containsExactly(new WordEnd(DOG, 0));
    double expected = Math.log((1 + Math.exp(3 - 1)) / (1 + Math.exp(-1)));
    assertThat(between.pmiBefore(wording(DOG))).isCloseTo(expected, within(1e-6));
    assertThat(between.pmi()).isCloseTo(expected, within(1 / 16.0));
    assertThat(between.pmiBefore(wording(CAT))).isZero();
    assertThat(between.pmiAfter(wording(CAT))).isCloseTo(-2, within(1e-6));
  }

  @Example
  void aWordCarriesOverAShortSilenceButNotOverAPause() {
    assertThat(decode("SIL K AE T SIL SIL D AO G SIL").near(18).before().get(0).wordId())
        .isEqualTo(CAT);

    Junctions paused = decode("SIL K AE T" + " SIL".repeat(8) + " D AO G SIL");
    assertThat(paused.near(12).after()).containsExactly(new WordEnd(Wording.PAUSE, 0));
    assertThat(paused.near(24)).isEqualTo(Junction.NONE);
    assertThat(paused.near(36).before()).containsExactly(new WordEnd(Wording.PAUSE, 0));
    assertThat(paused.near(36).after()).containsExactly(new WordEnd(DOG, 0));
  }

  @Example
  void speechWithoutJunctionsIsNeutral() {
    assertThat(Junctions.NONE.near(5).pmiAfter(wording(CAT))).isZero();
    assertThat(Junctions.NONE.near(5).pmi()).isZero();
  }

  private static Junction nearest(List<Junction> all, int boundary) {
    return IntStream.range(0, all.size())
        .boxed()
        .filter(t -> Math.abs(t - boundary) <= 3 && !all.get(t).equals(Junction.NONE))
        .min(Comparator.comparingInt(t -> Math.abs(t - boundary)))
        .map(all::get)
        .orElse(Junction.NONE);
  }

  private static List<WordEnd> words(Random random) {
    return random
        .ints(random.nextInt(Junction.MAX_WORDS + 1), 0, Character.MAX_VALUE + 1)
        .mapToObj(number -> new WordEnd(number, number % 40 / 8f))
        .toList();
  }

  /** Decodes made-up speech with three frames per phoneme. */
  private static Junctions decode(String said) {
    List<float[]> rows = Fixtures.rows(Fixtures.saying(said, new Random(0), 0));
    WordLoop.Heard decoded = LOOP.hear(rows);
    List<byte[]> frames = new ArrayList<>();
    for (int t = 0; t < rows.size(); t++) {
      frames.add(decoded.junction(t));
    }
    return Junctions.of(frames);
  }

  private static Pronunciation word(String phonemes, double unigramCost, int number) {
    return new Pronunciation(
        Fixtures.keyword(phonemes).words(), 1, false, unigramCost, wording(number));
  }

  private static Wording wording(int number) {
    return new Wording(number, number, BIGRAMS);
  }
}
