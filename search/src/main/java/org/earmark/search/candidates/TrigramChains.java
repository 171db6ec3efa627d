package org.earmark.search.candidates;

import java.util.function.Consumer;
import org.apache.lucene.util.ArrayUtil;
import org.earmark.spotter.FrameSpan;

/**
 * Scores one utterance at a time by chaining trigram matches. A chain is a sequence of a pattern's
 * trigrams that occur in order, at plausible distances, and its score is the sum of their weights.
 * Dynamic programming finds the best chain that ends at each posting. Not thread-safe.
 */
final class TrigramChains {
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

  /** This and the next constants are the offsets of a posting's fields in {@link #postings}. */
  private static final int FRAME = 0;

  private static final int STEP = 1;
  private static final int SCORE = 2;
  private static final int START = 3;
  private static final int FIELDS = 4;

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

  private int[] postings = new int[FIELDS * 256];
  private int size;
  private int best;

  TrigramChains(PronunciationPattern pattern) {
    steps = pattern.length;
    pauses = PAUSE_FRAMES * pattern.scan.pauses();
  }

  /** Starts the next utterance. */
  void clear() {
    best = 0;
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
  void add(QueryTrigram trigram, int frame) {
    int score = trigram.weight();
    int start = frame - trigram.step() * STEP_FRAMES;
    for (int at = size - FIELDS; at >= 0; at -= FIELDS) {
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
    postings[size + FRAME] = frame;
    postings[size + STEP] = trigram.step();
    postings[size + SCORE] = score;
    postings[size + START] = start;
    best = Math.max(best, score);
    size += FIELDS;
  }

  /** Returns the best chain's score. */
  int best() {
    return best;
  }

  /** Passes the best chain that ends at each posting to the consumer. */
  void forEachChain(int doc, Consumer<Chain> consumer) {
    int slack = END_FRAMES + pauses;
    for (int at = size - FIELDS; at >= 0; at -= FIELDS) {
      int end = postings[at + FRAME] + (steps - postings[at + STEP]) * STEP_FRAMES + slack;
      consumer.accept(
          new Chain(doc, postings[at + SCORE], Math.max(postings[at + START] - slack, 0), end));
    }
  }
}
