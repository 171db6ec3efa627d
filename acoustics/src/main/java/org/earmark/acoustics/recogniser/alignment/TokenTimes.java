package org.earmark.acoustics.recogniser.alignment;

import java.util.Arrays;
import java.util.List;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.spotter.FrameSpan;

/**
 * Times tokens by the decoder's cross-attention, with dynamic time warping (DTW), as Whisper's word
 * timestamps do.
 */
final class TokenTimes {
  /** The weights are smoothed over this many frames to each side. */
  private static final int RADIUS = 2;

  /** Keeps a frame that no token attends to from counting as much as the others. */
  private static final float MIN_NORM = 1e-3f;

  private final List<float[]> attention;

  /** Each token's first frame, and then the end. */
  private final int[] starts;

  /** Takes a row of weights for each token, of which the first so many frames count. */
  TokenTimes(List<float[]> attention, int frames) {
    this.attention = attention;
    starts = warp(normalise(attention, frames));
  }

  /** The frames between two places among the tokens, as {@link Vocabulary.Word} gives them. */
  FrameSpan span(double from, double to) {
    return new FrameSpan(frameAt(from), frameAt(to));
  }

  /** The attention that the tokens between two places pay to some frames. */
  double weight(double from, double to, FrameSpan frames) {
    double sum = 0;
    for (int token = (int) from; token < to; token++) {
      for (int t = frames.start(); t < frames.end(); t++) {
        sum += attention.get(token)[t];
      }
    }
    return sum;
  }

  /**
   * The path with the greatest sum that gives each frame to one token, in order. A token may get no
   * frame, as those of a loop do. Returns each token's first frame, and then the end.
   */
  static int[] warp(float[][] scores) {
    int frames = scores[0].length;
    // best[t] is the sum for the frames before t, shared among the tokens so far.
    float[] best = new float[frames + 1];
    Arrays.fill(best, 1, frames + 1, Float.NEGATIVE_INFINITY);
    boolean[][] takes = new boolean[scores.length][frames];
    for (int token = 0; token < scores.length; token++) {
      for (int t = 0; t < frames; t++) {
        float taking = best[t] + scores[token][t];
        if (taking > best[t + 1]) {
          best[t + 1] = taking;
          takes[token][t] = true;
        }
      }
    }
    int[] starts = new int[scores.length + 1];
    starts[scores.length] = frames;
    for (int token = scores.length - 1, t = frames; token >= 0; token--) {
      while (t > 0 && takes[token][t - 1]) {
        t--;
      }
      starts[token] = t;
    }
    return starts;
  }

  private int frameAt(double place) {
    int token = (int) place;
    double within = token == place ? 0 : (place - token) * (starts[token + 1] - starts[token]);
    return starts[token] + (int) Math.round(within);
  }

  /** Smooths each token's weights, and gives each frame's weights a length of one. */
  private static float[][] normalise(List<float[]> attention, int frames) {
    float[][] scores = new float[attention.size()][frames];
    float[] squares = new float[frames];
    for (int token = 0; token < scores.length; token++) {
      float[] row = attention.get(token);
      for (int t = 0; t < frames; t++) {
        for (int near = Math.max(t - RADIUS, 0); near <= Math.min(t + RADIUS, frames - 1); near++) {
          scores[token][t] += row[near];
        }
        squares[t] += scores[token][t] * scores[token][t];
      }
    }
    for (float[] row : scores) {
      for (int t = 0; t < frames; t++) {
        row[t] /= (float) Math.sqrt(squares[t]) + MIN_NORM;
      }
    }
    return scores;
  }
}
