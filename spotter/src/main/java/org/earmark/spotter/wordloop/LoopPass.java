package org.earmark.spotter.wordloop;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.kernel.ScanPattern;

/**
 * Keeps the spans where a keyword has the best log-posterior against the word loop: Z - α(s) -
 * β(e), less the cost of its own frames and boundaries.
 *
 * <p>In a large archive, the spans with the best average confidence are mostly other words that
 * sound nearly the same. The loop explains those better than the keyword does, so this ranks nearly
 * as a max-alignment does. It is one Viterbi pass without durations, in exact integers. Not
 * thread-safe.
 */
public final class LoopPass {
  /** Scores are in sixteenths of a nat. */
  private static final int UNITS = ConfidenceLevels.COST_UNITS;

  /**
   * The keyword's frames count for more than the loop's do, because the spotter also weighs their
   * confidence by itself.
   */
  private static final double FRAME_WEIGHT = 1.5 * WordLoopScores.FRAME_WEIGHT;

  /** A path is one integer, its score above its first frame, so that a maximum chooses both. */
  private static final int START_BITS = 11;

  private static final int START_MASK = (1 << START_BITS) - 1;

  /** Below any real path, and far enough from overflow for a window's costs to be added. */
  private static final int NO_PATH = -(1 << 30);

  private static final int WORST_COST = ConfidenceLevels.costOf(ConfidenceLevels.LEVELS - 1);

  /** The scores of a frame at each level, shifted as in a path. */
  private static final int[] FRAMES =
      table(ConfidenceLevels.LEVELS, level -> frameScore(ConfidenceLevels.costOf(level)));

  /** These two are indexed by the summed cost of a word boundary in two adjacent frames. */
  private static final int[] WORD_EDGES = table(2 * WORST_COST + 1, LoopPass::wordEdgeScore);

  private static final int[] PHONEME_EDGES = table(2 * WORST_COST + 1, LoopPass::phonemeEdgeScore);

  /** A span of an utterance, and its score in sixteenths of a nat. */
  public record Match(int utterance, FrameSpan span, int score) {}

  /** Ties go by utterance and time, so the order of the windows does not matter. */
  public static final Comparator<Match> BEST_FIRST =
      Comparator.comparingInt((Match match) -> -match.score())
          .thenComparingInt(Match::utterance)
          .thenComparingInt(match -> match.span().start());

  private final ScanPattern phonemes;
  private final int boundaryColumn;
  private final int keep;

  /** At most {@code keep} matches, the worst at the head. */
  private final PriorityQueue<Match> kept = new PriorityQueue<>(BEST_FIRST.reversed());

  // These are indexed by the window's frame boundaries.
  private final int[] paths = new int[Lanes.MAX_FRAMES + 1];
  private final int[] wordEdges = new int[Lanes.MAX_FRAMES + 1];
  private final int[] phonemeEdges = new int[Lanes.MAX_FRAMES + 1];
  private final int[] backgrounds = new int[Lanes.MAX_FRAMES + 1];

  /**
   * @param phonemes a state for each phoneme. A pause may follow where a word ends
   * @param boundaryColumn the index of the word boundary's column among those of a window
   */
  public LoopPass(ScanPattern phonemes, int boundaryColumn, int keep) {
    this.phonemes = phonemes;
    this.boundaryColumn = boundaryColumn;
    this.keep = keep;
  }

  /**
   * Adds a window of an utterance. The caller chooses the utterance's number.
   *
   * @param columns packed, and indexed as the pattern says
   * @param loop the utterance's {@link WordLoopScores}
   */
  public void offer(int utterance, byte[][] columns, byte[] loop, FrameSpan window) {
    if (window.length() > Lanes.MAX_FRAMES) {
      throw new IllegalArgumentException(
          "cannot scan " + window + ": the limit is " + Lanes.MAX_FRAMES + " frames");
    }
    if (window.length() < phonemes.states()) {
      return;
    }
    begin(columns[boundaryColumn], loop, window);
    for (int state = 0; state < phonemes.states(); state++) {
      boolean afterWord = state > 0 && phonemes.mayPauseAfter()[state - 1];
      if (afterWord) {
        pause(columns[phonemes.silenceColumn()], window);
      }
      advance(
          columns[phonemes.stateColumns()[state]],
          state == 0 || afterWord ? wordEdges : phonemeEdges,
          window);
    }
    for (int t = phonemes.states(); t <= window.length(); t++) {
      paths[t] += wordEdges[t] + backgrounds[t];
    }
    keepPeaks(utterance, window);
  }

  /** The best spans of all the windows offered, best first. Spans of one window never overlap. */
  public List<Match> best() {
    return kept.stream().sorted(BEST_FIRST).toList();
  }

  /** A path gains the loop's cost of its span, as the difference of two running sums. */
  private void begin(byte[] boundaries, byte[] loop, FrameSpan window) {
    int last = loop.length / WordLoopScores.BYTES - 1;
    int before = ConfidenceLevels.cost(boundaries, Math.max(window.start() - 1, 0));
    int background = 0;
    for (int t = 0; t <= window.length(); t++) {
      int frame = Math.min(window.start() + t, last);
      int after = ConfidenceLevels.cost(boundaries, frame);
      wordEdges[t] = WORD_EDGES[before + after];
      phonemeEdges[t] = PHONEME_EDGES[before + after];
      backgrounds[t] = background;
      paths[t] = t - background - inPath(WordLoopScores.boundarySteps(loop, frame));
      background += inPath(WordLoopScores.backgroundSteps(loop, frame));
      before = after;
    }
  }

  /** Extends each path by a phoneme of one frame or more. */
  private void advance(byte[] column, int[] edges, FrameSpan window) {
    int first = window.start();
    int frames = window.length();
    int inside = NO_PATH;
    for (int t = 0; t < frames; t++) {
      int entering = paths[t] + edges[t];
      paths[t] = inside;
      inside = Math.max(inside, entering) + FRAMES[ConfidenceLevels.level(column, first + t)];
    }
    paths[frames] = inside;
  }

  /** Ends a word, and extends each path by any number of frames of silence. */
  private void pause(byte[] silence, FrameSpan window) {
    int inside = NO_PATH;
    for (int t = 0; t < window.length(); t++) {
      paths[t] = Math.max(inside, paths[t] + wordEdges[t]);
      inside = paths[t] + FRAMES[ConfidenceLevels.level(silence, window.start() + t)];
    }
  }

  /** Keeps the best path, then the best that does not overlap it, and so on. */
  private void keepPeaks(int utterance, FrameSpan window) {
    while (true) {
      int end = bestEnd(window.length());
      int score = paths[end] >> START_BITS;
      if (paths[end] == NO_PATH || (kept.size() == keep && score < kept.element().score())) {
        return;
      }
      int start = paths[end] & START_MASK;
      kept.add(new Match(utterance, new FrameSpan(start, end).shift(window.start()), score));
      if (kept.size() > keep) {
        kept.remove();
      }
      for (int t = start + 1; t <= window.length(); t++) {
        paths[t] = (paths[t] & START_MASK) < end ? NO_PATH : paths[t];
      }
    }
  }

  private int bestEnd(int frames) {
    int best = NO_PATH;
    for (int t = phonemes.states(); t <= frames; t++) {
      best = Math.max(best, paths[t]);
    }
    int end = phonemes.states();
    while (paths[end] != best) {
      end++;
    }
    return end;
  }

  static int frameScore(int cost) {
    return (int) Math.round(-FRAME_WEIGHT * cost);
  }

  static int wordEdgeScore(int twoCosts) {
    return (int) Math.round(-WordLoopScores.BOUNDARY_WEIGHT * twoCosts / 2);
  }

  static int phonemeEdgeScore(int twoCosts) {
    double noBoundary = WordLoopScores.noBoundary(-twoCosts / (2.0 * UNITS));
    return (int) Math.round(UNITS * 2 * WordLoopScores.BOUNDARY_WEIGHT * noBoundary);
  }

  private static int inPath(int loopSteps) {
    return (loopSteps * (UNITS / WordLoopScores.STEPS_PER_NAT)) << START_BITS;
  }

  private static int[] table(int size, IntUnaryOperator score) {
    return IntStream.range(0, size).map(n -> score.applyAsInt(n) << START_BITS).toArray();
  }
}
