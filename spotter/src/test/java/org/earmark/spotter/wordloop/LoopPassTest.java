package org.earmark.spotter.wordloop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.kernel.ScanPattern;

class LoopPassTest {
  private static final int NO_TIMING = -1_000_000;

  @Property(seed = "1", tries = 200)
  void findsTheBestOfAllTimings(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int phonemes,
      @ForAll @IntRange(min = 1, max = 16) int frames) {
    var random = new Random(seed);
    ScanPattern pattern = ScanPattern.of(Fixtures.randomKeyword(random, phonemes));
    Speech speech = Fixtures.randomSpeech(random, frames);
    var window = new FrameSpan(random.nextInt(2), frames - random.nextInt(Math.min(frames, 2)));
    int best = NO_TIMING;
    for (int start = window.start(); start < window.end(); start++) {
      for (int end = start + phonemes; end <= window.end(); end++) {
        best = Math.max(best, score(speech, pattern, new FrameSpan(start, end)));
      }
    }

    List<LoopPass.Match> found = matches(List.of(speech), pattern, window, 1);

    assertThat(found.stream().map(LoopPass.Match::score))
        .containsExactlyElementsOf(best == NO_TIMING ? List.of() : List.of(best));
  }

  @Property(seed = "2", tries = 40)
  void givesEachSpanItsTrueScoreAndNoneOverlap(@ForAll long seed) {
    var random = new Random(seed);
    ScanPattern pattern = ScanPattern.of(Fixtures.randomKeyword(random, 3));
    Speech speech = Fixtures.randomSpeech(random, 80);

    List<LoopPass.Match> found = matches(List.of(speech), pattern, new FrameSpan(0, 80), 100);

    assertThat(found).isNotEmpty();
    for (LoopPass.Match match : found) {
      assertThat(match.score()).isEqualTo(score(speech, pattern, match.span()));
      assertThat(found).filteredOn(other -> other.span().overlap(match.span()) > 0).hasSize(1);
    }
  }

  @Property(seed = "3", tries = 30)
  void keepingFewLosesNoneOfTheBest(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int keep) {
    var random = new Random(seed);
    ScanPattern pattern = ScanPattern.of(Fixtures.randomKeyword(random, 4));
    List<Speech> speech =
        Stream.generate(() -> Fixtures.randomSpeech(random, 50)).limit(40).toList();
    var window = new FrameSpan(0, 50);

    assertThat(matches(speech, pattern, window, keep))
        .isEqualTo(matches(speech, pattern, window, 100_000).subList(0, keep));
  }

  @Example
  void theLongestWindowOfTheWorstFramesDoesNotOverflow() {
    int frames = Lanes.MAX_FRAMES;
    byte[][] columns = new byte[Posteriorgram.COLUMNS][frames / 2];
    Stream.of(columns).forEach(column -> Arrays.fill(column, (byte) -1));
    byte[] loop = new byte[WordLoopScores.BYTES * frames];
    // Five nats a frame, which is all that silence can cost the loop.
    Arrays.fill(loop, (byte) 20);
    var speech =
        new Speech(new byte[Speech.FEATURES * frames], new Posteriorgram(frames, columns), loop);
    ScanPattern pattern = ScanPattern.of(Fixtures.randomKeyword(new Random(0), 1));

    LoopPass.Match best = matches(List.of(speech), pattern, new FrameSpan(0, frames), 1).get(0);

    assertThat(best.span()).isEqualTo(new FrameSpan(0, 1));
    assertThat(best.score()).isEqualTo(score(speech, pattern, best.span()));
  }

  private static List<LoopPass.Match> matches(
      List<Speech> utterances, ScanPattern pattern, FrameSpan window, int keep) {
    var pass = new LoopPass(pattern, Posteriorgram.BOUNDARY, keep);
    for (int n = 0; n < utterances.size(); n++) {
      byte[][] columns = new byte[Posteriorgram.COLUMNS][];
      Arrays.setAll(columns, utterances.get(n).confidences()::packed);
      pass.offer(n, columns, utterances.get(n).loop(), window);
    }
    return pass.best();
  }

  private static int score(Speech speech, ScanPattern pattern, FrameSpan span) {
    double loop = -WordLoopScores.boundaryCost(speech.loop(), span.start());
    for (int t = span.start(); t < span.end(); t++) {
      loop += WordLoopScores.backgroundCost(speech.loop(), t);
    }
    return (int) (ConfidenceLevels.COST_UNITS * loop)
        + bestTiming(speech, pattern, 0, span.start(), span.end());
  }

  /** Tries every end of a phoneme, and every pause after a word. */
  private static int bestTiming(Speech speech, ScanPattern pattern, int state, int start, int end) {
    boolean startsWord = state == 0 || pattern.mayPauseAfter()[state - 1];
    int edge = edgeCost(speech, start);
    int score = startsWord ? LoopPass.wordEdgeScore(edge) : LoopPass.phonemeEdgeScore(edge);
    int best = NO_TIMING;
    for (int to = start + 1; to <= end; to++) {
      score += frameScore(speech, pattern.stateColumns()[state], to - 1);
      int ended = score + LoopPass.wordEdgeScore(edgeCost(speech, to));
      if (state + 1 == pattern.states()) {
        best = ended;
      } else if (pattern.mayPauseAfter()[state]) {
        for (int next = to; next < end; next++) {
          best = Math.max(best, ended + bestTiming(speech, pattern, state + 1, next, end));
          ended += frameScore(speech, pattern.silenceColumn(), next);
        }
      } else if (to < end) {
        best = Math.max(best, score + bestTiming(speech, pattern, state + 1, to, end));
      }
    }
    return best;
  }

  private static int frameScore(Speech speech, int column, int frame) {
    return LoopPass.frameScore(ConfidenceLevels.cost(speech.confidences().packed(column), frame));
  }

  private static int edgeCost(Speech speech, int boundary) {
    byte[] column = speech.confidences().packed(Posteriorgram.BOUNDARY);
    return ConfidenceLevels.cost(column, Math.max(boundary - 1, 0))
        + ConfidenceLevels.cost(column, Math.min(boundary, speech.frames() - 1));
  }
}
