package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.kernel.DecisionLanes;
import org.earmark.spotter.kernel.Kernel;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.kernel.ScalarKernel;
import org.earmark.spotter.kernel.ScanPattern;
import org.earmark.spotter.kernel.WarmUpKernel;

class FastPassTest {
  @Property(seed = "1", tries = 300)
  void findsTheSlidingModelsBestScore(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int phonemes,
      @ForAll @IntRange(max = 40) int frames) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, phonemes);
    Speech speech = Fixtures.randomSpeech(random, frames);
    double best = Double.POSITIVE_INFINITY;
    for (int start = 0; start < frames; start++) {
      for (int end = start + phonemes; end <= frames; end++) {
        best =
            Math.min(
                best,
                pathCost(speech, keyword, new FrameSpan(start, end)) / (double) (end - start));
      }
    }

    List<FastPass.Match> found = Fixtures.matches(speech, keyword, 1);

    assertThat(found.stream().map(match -> match.cost() / (double) match.span().length()))
        .containsExactlyElementsOf(best <= FastPass.WORST_COST ? List.of(best) : List.of());
  }

  @Property(seed = "2", tries = 100)
  void givesEachSpanItsTrueCostAndNoneOverlap(@ForAll long seed) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, 4);
    Speech speech = Fixtures.randomSpeech(random, 90);

    List<FastPass.Match> found = Fixtures.matches(speech, keyword, 100);

    assertThat(found).hasSizeGreaterThan(1);
    for (FastPass.Match match : found) {
      assertThat(match.cost()).isEqualTo(pathCost(speech, keyword, match.span()));
      assertThat(found).filteredOn(other -> other.span().overlap(match.span()) > 0).hasSize(1);
    }
  }

  @Property(seed = "3", tries = 60)
  void aTighteningThresholdLosesNoneOfTheBest(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int keep) {
    List<FastPass.Match> all = scan(seed, 100_000, new ScalarKernel());

    assertThat(scan(seed, keep, new ScalarKernel()))
        .isEqualTo(all.subList(0, Math.min(keep, all.size())));
  }

  @Property(seed = "4", tries = 100)
  void theSimdKernelGivesTheScalarKernelsResults(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int keep) {
    assertThat(scan(seed, keep, Kernel.vector())).isEqualTo(scan(seed, keep, new ScalarKernel()));
  }

  @Example
  void theSimdKernelTakesOverOnceThereIsWorkEnough() {
    var kernel = new WarmUpKernel(Kernel::fastest);

    assertThat(kernel.after(1000)).isInstanceOf(ScalarKernel.class);
    assertThat(kernel.after(1L << 40)).hasSameClassAs(Kernel.vector());
  }

  @Example
  void findsAWordThatIsSaidTwiceRunning() {
    Speech speech = Fixtures.saying("SIL N OW N OW SIL", new Random(0), 0);

    List<FastPass.Match> found = Fixtures.matches(speech, Fixtures.keyword("N OW"), 2);

    assertThat(found).extracting(FastPass.Match::cost).containsExactly(0, 0);
    assertThat(found)
        .extracting(match -> match.span().middle() / 3)
        .satisfiesExactly(
            first -> assertThat(first).isBetween(1, 2),
            second -> assertThat(second).isBetween(3, 4));
  }

  @Example
  void theLongestKeywordInTheLongestWindowDoesNotOverflow() {
    var random = new Random(0);
    Pronunciation keyword = Fixtures.randomKeyword(random, Pronunciation.MAX_PHONEMES);
    Speech speech = Fixtures.randomSpeech(random, Lanes.MAX_FRAMES);

    FastPass.Match best = Fixtures.matches(speech, keyword, 1).get(0);

    assertThat(best.cost()).isEqualTo(pathCost(speech, keyword, best.span()));
  }

  @Property(seed = "5", tries = 150)
  void bothKernelsDecideAsTheSlidingModelDoes(
      @ForAll long seed, @ForAll @IntRange(min = 100, max = 400) int eighths) {
    var random = new Random(seed);
    Pronunciation keyword = Fixtures.randomKeyword(random, 1 + random.nextInt(6));
    List<Lanes.Window> windows = new ArrayList<>();
    int expected = 0;
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      Speech speech = Fixtures.randomSpeech(random, 4 + random.nextInt(36));
      int first = seed % 2 == 0 ? 0 : random.nextInt(Math.min(speech.frames(), 4));
      int last = Math.max(speech.frames() - random.nextInt(4), first + 1);
      byte[][] columns = new byte[Posteriorgram.COLUMNS][];
      Arrays.setAll(columns, speech.confidences()::packed);
      windows.add(new Lanes.Window(0, columns, new FrameSpan(first, last)));
      for (int start = first; start < last; start++) {
        for (int end = start + keyword.length(); end <= last && expected >> lane == 0; end++) {
          int cost = pathCost(speech, keyword, new FrameSpan(start, end));
          expected |= 8 * cost <= eighths * (end - start) ? 1 << lane : 0;
        }
      }
    }
    var lanes = new DecisionLanes(ScanPattern.of(keyword));
    lanes.fill(windows);

    int scalar = new ScalarKernel().decide(lanes, eighths);

    assertThat(Kernel.vector().decide(lanes, eighths)).isEqualTo(scalar);
    // A path may also end in the padding, which SFR then rejects.
    assertThat(scalar & expected).isEqualTo(expected);
    lanes.fill(windows.subList(0, 1));
    assertThat(Kernel.vector().decide(lanes, eighths) & 1).isEqualTo(expected & 1);
  }

  @Example
  void aLongPerfectMatchOfOnePhonemeDoesNotOverflowADecision() {
    Speech speech = Fixtures.saying("AA ".repeat(200) + "SIL ".repeat(30) + "B", new Random(0), 0);
    var fastPass = new FastPass(ScanPattern.of(Fixtures.keyword("AA B")), 1, Kernel.vector());

    fastPass.offer(0, speech.confidences(), new FrameSpan(0, speech.frames()));

    assertThat(fastPass.best().get(0).span().length()).isGreaterThan(600);
  }

  @Example
  void refusesAWindowPastTheUtterance() {
    Posteriorgram ten = Fixtures.randomSpeech(new Random(0), 10).confidences();

    assertThatThrownBy(
            () -> new FastPass(Fixtures.keyword("AA"), 1).offer(0, ten, new FrameSpan(0, 11)))
        .hasMessageContaining("of 10 frames");
  }

  /** Any number of windows of any length, so that lanes are left empty and uneven. */
  private static List<FastPass.Match> scan(long seed, int keep, Kernel kernel) {
    var random = new Random(seed);
    var fastPass =
        new FastPass(
            ScanPattern.of(Fixtures.randomKeyword(random, 1 + random.nextInt(9))), keep, kernel);
    int windows = 1 + random.nextInt(50);
    for (int n = 0; n < windows; n++) {
      Speech speech = Fixtures.randomSpeech(random, 1 + random.nextInt(70));
      fastPass.offer(
          n, speech.confidences(), new FrameSpan(random.nextInt(speech.frames()), speech.frames()));
    }
    return fastPass.best();
  }

  /** Silaghi's Algorithm 1 on exactly this span. */
  private static int pathCost(Speech speech, Pronunciation keyword, FrameSpan span) {
    List<Integer> totals = new ArrayList<>(List.of(0));
    keyword.phonemes().forEach(p -> totals.add(Integer.MAX_VALUE / 2));
    for (int t = span.start(); t < span.end(); t++) {
      for (int j = keyword.length(); j > 0; j--) {
        int cost = cost(speech, keyword.phonemes().get(j - 1), t);
        if (keyword.mayPauseAfter(j - 1)) {
          cost = Math.min(cost, cost(speech, Phoneme.SIL, t) + ConfidenceLevels.COST_UNITS);
        }
        totals.set(j, cost + Math.min(totals.get(j), totals.get(j - 1)));
      }
      totals.set(0, Integer.MAX_VALUE / 2);
    }
    return totals.get(keyword.length());
  }

  private static int cost(Speech speech, Phoneme phoneme, int frame) {
    return Math.round(
        -speech.confidences().confidence(phoneme.column(), frame) * ConfidenceLevels.COST_UNITS);
  }
}
