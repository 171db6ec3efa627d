package org.earmark.spotter.example;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Speech;
import org.earmark.spotter.kernel.ConfidenceLevels;

/** Speech as a template is matched with it. Each matrix is indexed by dimension, then by frame. */
final class Frames {
  private static final int CEPSTRA = 2 * Speech.FEATURES;
  private static final int RADIUS_FRAMES = 20;
  private static final float[] ROOTS = new float[ConfidenceLevels.LEVELS];

  static {
    // The last level stands for any probability below it, and stays 0.
    for (int level = 0; level < ROOTS.length - 1; level++) {
      ROOTS[level] =
          (float) Math.exp(-0.5 * ConfidenceLevels.costOf(level) / ConfidenceLevels.COST_UNITS);
    }
  }

  /**
   * The square root of each phoneme's posterior, so a dot product is a Bhattacharyya coefficient.
   */
  final float[][] roots;

  /** The normalised cepstra and their Δ, at about unit length, so a dot product is a cosine. */
  final float[][] cepstra;

  /** The cepstra as they are stored. */
  final float[][] features;

  /** As {@link Speech#loudness} gives it. */
  final float[] loudness;

  private Frames(float[][] roots, float[][] cepstra, float[][] features, float[] loudness) {
    this.roots = roots;
    this.cepstra = cepstra;
    this.features = features;
    this.loudness = loudness;
  }

  static Frames zeros(int count) {
    return new Frames(
        new float[Phoneme.ALL.size()][count],
        new float[CEPSTRA][count],
        new float[Speech.FEATURES][count],
        new float[count]);
  }

  /**
   * Reads a window of speech that has every column. A frame's values do not depend on the window.
   */
  static Frames of(Speech speech, FrameSpan window) {
    Frames frames = zeros(window.length());
    for (int column = 0; column < frames.roots.length; column++) {
      byte[] packed = speech.confidences().packed(column);
      for (int t = 0; t < window.length(); t++) {
        frames.roots[column][t] = ROOTS[ConfidenceLevels.level(packed, window.start() + t)];
      }
    }
    int first = window.widen(RADIUS_FRAMES).start();
    float[][] wide =
        normalised(speech, first, Math.min(window.end() + RADIUS_FRAMES, speech.frames()));
    for (int t = 0; t < window.length(); t++) {
      int at = window.start() - first + t;
      float squares = 1;
      for (float[] row : wide) {
        squares += row[at] * row[at];
      }
      float scale = (float) (1 / Math.sqrt(squares));
      for (int k = 0; k < CEPSTRA; k++) {
        frames.cepstra[k][t] = scale * wide[k][at];
      }
      for (int k = 0; k < Speech.FEATURES; k++) {
        frames.features[k][t] = speech.features()[Speech.FEATURES * (window.start() + t) + k];
      }
      frames.loudness[t] = speech.loudness(window.start() + t);
    }
    return frames;
  }

  /** Returns the mean of a whole example and its noisy copies, with the example's own loudness. */
  static Frames withNoisyCopies(Speech example) {
    var whole = new FrameSpan(0, example.frames());
    List<Speech> versions =
        Stream.concat(Stream.of(example), example.noisyCopies().stream()).toList();
    Frames mean = zeros(whole.length());
    for (Speech version : versions) {
      Frames frames = of(version, whole);
      for (int t = 0; t < whole.length(); t++) {
        mean.add(t, frames, t, 1f / versions.size());
        mean.loudness[t] = example.loudness(t);
      }
    }
    return mean;
  }

  int count() {
    return loudness.length;
  }

  /** Adds a share of one of the other frames to one of these. */
  void add(int frame, Frames other, int otherFrame, float share) {
    for (int k = 0; k < roots.length; k++) {
      roots[k][frame] += share * other.roots[k][otherFrame];
    }
    for (int k = 0; k < CEPSTRA; k++) {
      cepstra[k][frame] += share * other.cepstra[k][otherFrame];
    }
    for (int k = 0; k < Speech.FEATURES; k++) {
      features[k][frame] += share * other.features[k][otherFrame];
    }
    loudness[frame] += share * other.loudness[otherFrame];
  }

  /** Scales each frame's roots so that its posteriors sum to 1. */
  void normalisePosteriors() {
    for (int t = 0; t < count(); t++) {
      double sum = 1e-9;
      for (float[] row : roots) {
        sum += row[t] * row[t];
      }
      for (float[] row : roots) {
        row[t] /= (float) Math.sqrt(sum);
      }
    }
  }

  /** Returns the length of a frame's cepstra. In a mean, it is less where the parts differ. */
  double agreement(int frame) {
    double squares = 0;
    for (float[] row : cepstra) {
      squares += row[frame] * row[frame];
    }
    return Math.sqrt(squares);
  }

  /** Returns the mean root of silence over a span. */
  double silence(FrameSpan span) {
    float[] row = roots[Phoneme.SIL.column()];
    return IntStream.range(span.start(), span.end()).mapToDouble(t -> row[t]).sum() / span.length();
  }

  private static float[][] normalised(Speech speech, int first, int end) {
    byte[] features = speech.features();
    float[][] data = new float[CEPSTRA][end - first];
    double[] weights = new double[end - first];
    for (int t = first; t < end; t++) {
      int before = Speech.FEATURES * Math.max(t - 1, 0);
      int after = Speech.FEATURES * Math.min(t + 1, speech.frames() - 1);
      for (int k = 0; k < Speech.FEATURES; k++) {
        data[k][t - first] = features[Speech.FEATURES * t + k];
        data[Speech.FEATURES + k][t - first] = (features[after + k] - features[before + k]) / 2f;
      }
      weights[t - first] = SlidingNormaliser.speechWeight(speech, t);
    }
    return SlidingNormaliser.apply(data, weights, RADIUS_FRAMES, 1);
  }
}
