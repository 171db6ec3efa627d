package org.earmark.spotter.example;

import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Speech;

/** Cepstral mean and variance normalisation (CMVN) over a window that slides with the frame. */
public final class SlidingNormaliser {
  private SlidingNormaliser() {}

  /**
   * Returns {@code (x - mean) / √(variance + floor)} for data indexed by dimension and frame.
   *
   * @param weights how much each frame counts in the mean and the variance, above 0
   * @param radius the frames to each side that count
   */
  public static float[][] apply(float[][] data, double[] weights, int radius, double floor) {
    int frames = weights.length;
    double[] mass = new double[frames + 1];
    for (int t = 0; t < frames; t++) {
      mass[t + 1] = mass[t] + weights[t];
    }
    double[] sums = new double[frames + 1];
    double[] squares = new double[frames + 1];
    float[][] normalised = new float[data.length][frames];
    for (int k = 0; k < data.length; k++) {
      float[] row = data[k];
      for (int t = 0; t < frames; t++) {
        sums[t + 1] = sums[t] + weights[t] * row[t];
        squares[t + 1] = squares[t] + weights[t] * row[t] * row[t];
      }
      for (int t = 0; t < frames; t++) {
        int from = Math.max(t - radius, 0);
        int to = Math.min(t + radius + 1, frames);
        double share = 1 / (mass[to] - mass[from]);
        double mean = share * (sums[to] - sums[from]);
        double variance = share * (squares[to] - squares[from]) - mean * mean;
        normalised[k][t] = (float) ((row[t] - mean) / Math.sqrt(variance + floor));
      }
    }
    return normalised;
  }

  /**
   * Returns a frame's weight: nearly 1 for speech and nearly 0 for silence. A short clip is mostly
   * silence and a conversation is mostly speech, so only their speech has comparable statistics.
   */
  public static double speechWeight(Speech speech, int frame) {
    return 1.01 - Math.exp(speech.confidences().confidence(Phoneme.SIL.column(), frame));
  }
}
