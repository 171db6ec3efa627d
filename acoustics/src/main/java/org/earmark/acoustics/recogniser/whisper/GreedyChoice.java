package org.earmark.acoustics.recogniser.whisper;

import java.util.function.IntToDoubleFunction;

/**
 * Picks the likeliest token from approximate logits. Those near the top are computed again exactly,
 * so that the int8 output layer does not decide close calls.
 */
final class GreedyChoice {
  /** Several times the error of an int8 logit. */
  static final float RESCORING_MARGIN = 3;

  /** Tokens further below the best add next to nothing to the softmax's denominator. */
  private static final float SOFTMAX_MARGIN = 14;

  private GreedyChoice() {}

  /** Suppressed tokens have a logit of minus infinity. */
  static Token choose(float[] logits, IntToDoubleFunction exactLogit) {
    float top = Float.NEGATIVE_INFINITY;
    for (float logit : logits) {
      if (logit > top) {
        top = logit;
      }
    }
    int best = logits.length - 1;
    double bestWeight = 0;
    double sum = Double.MIN_NORMAL;
    for (int token = 0; token < logits.length; token++) {
      if (logits[token] > top - SOFTMAX_MARGIN) {
        boolean close = logits[token] > top - RESCORING_MARGIN;
        double weight = Math.exp((close ? exactLogit.applyAsDouble(token) : logits[token]) - top);
        sum += weight;
        if (weight > bestWeight) {
          bestWeight = weight;
          best = token;
        }
      }
    }
    return new Token(best, bestWeight / sum);
  }
}
