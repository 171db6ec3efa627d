package org.earmark.search.candidates;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.lucene.util.ArrayUtil;
import org.earmark.spotter.FrameSpan;

/**
 * Links an outline's trigrams that a block of utterances has in order, and about as far apart as
 * they would be said. Each trigram ends the best chain that it can. Not thread-safe.
 */
final class TrigramChains {
  /** So few that their trigrams stay in the processor's cache. */
  static final int BLOCK_SIZE = 4096;

  static final int MAX_SCORE = 1023;

  /** What is allowed for each step, in a link and outside the chain. The mean is 4. */
  private static final int STEP_FRAMES = 6;

  /** And besides, for a link and for each end of a window. */
  private static final int LINK_SLACK_FRAMES = 5;

  private static final int END_FRAMES = 11;

  /** For each pause that a phrase may hold. */
  private static final int PAUSE_FRAMES = 10;

  private static final int NONE = -1;
  private static final int EARLIER = 0;
  private static final int FRAME = 1;
  private static final int STEP = 2;
  private static final int SCORE = 3;
  private static final int START = 4;
  private static final int FIELDS = 5;

  /** The window that a chain would put the keyword in. It may reach past the utterance's end. */
  record Chain(int doc, int score, int start, int end) {
    FrameSpan window() {
      return new FrameSpan(start, end);
    }
  }

  private final int steps;
  private final int pauses;

  /** By utterance: where its last trigram is in {@link #postings}, and its best score. */
  private final int[] last = new int[BLOCK_SIZE];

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

  /** The score of a chain that goes on with a trigram so many frames later, or else zero. */
  int linked(int score, int step, QueryTrigram next, int frames) {
    int apart = next.step() - step;
    if (apart < 1 || frames < apart || frames > STEP_FRAMES * apart + LINK_SLACK_FRAMES + pauses) {
      return 0;
    }
    return Math.min(score + next.weight(), MAX_SCORE);
  }

  /** Trigrams must come in the order of their steps. */
  void add(int utterance, QueryTrigram trigram, int frame) {
    int score = trigram.weight();
    int start = frame - trigram.step() * STEP_FRAMES;
    for (int at = last[utterance]; at != NONE; at = postings[at + EARLIER]) {
      int longer =
          linked(postings[at + SCORE], postings[at + STEP], trigram, frame - postings[at + FRAME]);
      if (longer > score) {
        score = longer;
        start = postings[at + START];
      }
    }
    if (size + FIELDS > postings.length) {
      postings = ArrayUtil.grow(postings, 2 * size);
    }
    postings[size + EARLIER] = last[utterance];
    postings[size + FRAME] = frame;
    postings[size + STEP] = trigram.step();
    postings[size + SCORE] = score;
    postings[size + START] = start;
    last[utterance] = size;
    best[utterance] = Math.max(best[utterance], score);
    size += FIELDS;
  }

  /** Zero for an utterance that has no trigram. */
  int best(int utterance) {
    return best[utterance];
  }

  /** Gives an utterance's chains that reach a score, under its document's number. */
  void forEachChain(int utterance, int doc, int least, Consumer<Chain> consumer) {
    int slack = END_FRAMES + pauses;
    for (int at = last[utterance]; at != NONE; at = postings[at + EARLIER]) {
      if (postings[at + SCORE] >= least) {
        int end = postings[at + FRAME] + (steps - postings[at + STEP]) * STEP_FRAMES + slack;
        consumer.accept(
            new Chain(doc, postings[at + SCORE], Math.max(postings[at + START] - slack, 0), end));
      }
    }
  }
}
