package org.earmark.search.candidates;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.lucene.util.ArrayUtil;
import org.earmark.spotter.FrameSpan;

/**
 * Scores a block of utterances by chaining trigram matches. A chain is a sequence of a pattern's
 * trigrams that occur in order, at plausible distances, and its score is the sum of their weights.
 * Dynamic programming finds the best chain that ends at each posting. Not thread-safe.
 */
final class TrigramChains {
  /** The utterances per block, few enough that their postings stay in the CPU cache. */
  static final int BLOCK_SIZE = 4096;

  static final int MAX_SCORE = 1023;

  /**
   * The frames allowed per step, both between linked trigrams and for the steps before and after
   * the chain. A phoneme lasts 4 frames on average.
   */
  private static final int STEP_FRAMES = 6;

  /** The extra frames allowed between two linked trigrams. */
  private static final int LINK_SLACK_FRAMES = 5;

  /** The extra frames at each end of a window. */
  private static final int END_FRAMES = 11;

  /** The extra frames allowed for each possible pause in a phrase. */
  private static final int PAUSE_FRAMES = 10;

  private static final int NONE = -1;

  /** This and the next constants are the offsets of a posting's fields in {@link #postings}. */
  private static final int PREVIOUS = 0;

  private static final int FRAME = 1;
  private static final int STEP = 2;
  private static final int SCORE = 3;
  private static final int START = 4;
  private static final int FIELDS = 5;

  /**
   * A chain's score, and the window where the keyword would lie. The window may extend past the
   * utterance's end.
   */
  record Chain(int doc, int score, int start, int end) {
    FrameSpan window() {
      return new FrameSpan(start, end);
    }
  }

  private final int steps;
  private final int pauses;

  /** For each utterance, the offset of its last posting in {@link #postings}. */
  private final int[] last = new int[BLOCK_SIZE];

  /** For each utterance, the score of its best chain. */
  private final int[] best = new int[BLOCK_SIZE];

  private int[] postings = new int[FIELDS * 256];
  private int size;

  TrigramChains(PronunciationPattern pattern) {
    steps = pattern.length;
    pauses = PAUSE_FRAMES * pattern.scan.pauses();
    clear();
  }

  void clear() {
    Arrays.fill(last, NONE);
    Arrays.fill(best, 0);
    size = 0;
  }

  /**
   * Returns the score of a chain extended by a trigram that occurs {@code frames} later, or zero if
   * the order or the distance is implausible.
   */
  int extendedScore(int score, int step, QueryTrigram next, int frames) {
    int apart = next.step() - step;
    if (apart < 1 || frames < apart || frames > STEP_FRAMES * apart + LINK_SLACK_FRAMES + pauses) {
      return 0;
    }
    return Math.min(score + next.weight(), MAX_SCORE);
  }

  /** Adds one posting. Trigrams must be added in the order of their steps. */
  void add(int utterance, QueryTrigram trigram, int frame) {
    int score = trigram.weight();
    int start = frame - trigram.step() * STEP_FRAMES;
    for (int at = last[utterance]; at != NONE; at = postings[at + PREVIOUS]) {
      int longer =
          extendedScore(
              postings[at + SCORE], postings[at + STEP], trigram, frame - postings[at + FRAME]);
      if (longer > score) {
        score = longer;
        start = postings[at + START];
      }
    }
    if (size + FIELDS > postings.length) {
      postings = ArrayUtil.grow(postings, 2 * size);
    }
    postings[size + PREVIOUS] = last[utterance];
    postings[size + FRAME] = frame;
    postings[size + STEP] = trigram.step();
    postings[size + SCORE] = score;
    postings[size + START] = start;
    last[utterance] = size;
    best[utterance] = Math.max(best[utterance], score);
    size += FIELDS;
  }

  /** Returns an utterance's best chain score, or zero if it has no matching trigram. */
  int best(int utterance) {
    return best[utterance];
  }

  /** Passes each of an utterance's chains that reaches {@code minScore} to the consumer. */
  void forEachChain(int utterance, int doc, int minScore, Consumer<Chain> consumer) {
    int slack = END_FRAMES + pauses;
    for (int at = last[utterance]; at != NONE; at = postings[at + PREVIOUS]) {
      if (postings[at + SCORE] >= minScore) {
        int end = postings[at + FRAME] + (steps - postings[at + STEP]) * STEP_FRAMES + slack;
        consumer.accept(
            new Chain(doc, postings[at + SCORE], Math.max(postings[at + START] - slack, 0), end));
      }
    }
  }
}
