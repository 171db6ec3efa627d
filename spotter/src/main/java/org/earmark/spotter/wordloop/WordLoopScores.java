package org.earmark.spotter.wordloop;

import java.util.Arrays;

/**
 * The word loop's forward and backward costs, as the two bytes a frame that an index stores: α(t) +
 * β(t) - Z, and β(t) - β(t + 1). The weights here are part of the index format.
 */
public final class WordLoopScores {
  public static final int BYTES = 2;

  /** Neighbouring frames are far from independent, so each counts for less than its confidence. */
  public static final float FRAME_WEIGHT = 0.5f;

  /**
   * The weight of the word boundary confidence at each end of a word. The confidence of no boundary
   * between a word's phonemes gets twice this weight.
   */
  public static final float BOUNDARY_WEIGHT = 0.5f;

  static final int STEPS_PER_NAT = 4;

  /**
   * Z is the best path cost in nearby blocks of this many frames, so that a path lost to beam
   * pruning affects only its neighbourhood.
   */
  private static final int NEAR_FRAMES = 50;

  private WordLoopScores() {}

  /** α(t) + β(t) - Z: what it costs to put a word boundary before a frame. */
  public static double boundaryCost(byte[] scores, int frame) {
    return boundarySteps(scores, frame) / (double) STEPS_PER_NAT;
  }

  static int boundarySteps(byte[] scores, int frame) {
    return scores[BYTES * frame] & 0xFF;
  }

  /** β(t) - β(t + 1): summed over a span, what the loop pays for it. */
  public static double backgroundCost(byte[] scores, int frame) {
    return backgroundSteps(scores, frame) / (double) STEPS_PER_NAT;
  }

  static int backgroundSteps(byte[] scores, int frame) {
    return scores[BYTES * frame + 1];
  }

  public static byte[] encode(float[] alpha, float[] beta) {
    int frames = alpha.length - 1;
    // The best path cost in each block. Z for a frame comes from its block and the two beside it.
    float[] bests = new float[frames / NEAR_FRAMES + 3];
    Arrays.fill(bests, Float.POSITIVE_INFINITY);
    for (int t = 0; t <= frames; t++) {
      bests[t / NEAR_FRAMES + 1] = Math.min(bests[t / NEAR_FRAMES + 1], alpha[t] + beta[t]);
    }
    byte[] scores = new byte[BYTES * frames];
    // β as the bytes so far give it, so that rounding errors do not add up.
    float stored = beta[0];
    for (int t = 0; t < frames; t++) {
      int block = t / NEAR_FRAMES;
      float best = Math.min(bests[block], Math.min(bests[block + 1], bests[block + 2]));
      int boundaryCost = Math.round(STEPS_PER_NAT * (alpha[t] + stored - best));
      int backgroundCost =
          Math.max(-127, Math.min(Math.round(STEPS_PER_NAT * (stored - beta[t + 1])), 127));
      scores[BYTES * t] = (byte) Math.max(0, Math.min(boundaryCost, 255));
      scores[BYTES * t + 1] = (byte) backgroundCost;
      stored -= backgroundCost / (float) STEPS_PER_NAT;
    }
    return scores;
  }

  /** The log-probability of no boundary, which stays finite where one is certain. */
  public static double noBoundary(double boundary) {
    return Math.log(1.02 - Math.exp(boundary));
  }
}
