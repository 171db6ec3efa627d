package org.earmark.spotter.example;

import java.util.Arrays;

/**
 * How each of a template's cepstra moves through the keyword, at zero mean and unit variance.
 * Aligned speech is normalised over the same frames, so nothing around it counts, whereas the
 * sliding window of {@link Frames} takes in whatever is near.
 */
final class Contours {
  /** Keeps a cepstrum that hardly moves from being blown up. */
  private static final double VARIANCE_FLOOR = 1;

  private final FrameWeights weights;
  private final double[][] contours;

  Contours(Frames template, FrameWeights weights) {
    this.weights = weights;
    contours = new double[template.features.length][template.count()];
    for (int k = 0; k < contours.length; k++) {
      float[] row = template.features[k];
      Arrays.setAll(contours[k], s -> row[s]);
      normalise(contours[k]);
    }
  }

  /** Returns each template frame's negated mean squared distance from its frames of speech. */
  double[] similarity(Frames speech, Warping warping) {
    double[] similarity = new double[contours[0].length];
    for (int k = 0; k < contours.length; k++) {
      double[] heard = warping.along(speech.features[k]);
      normalise(heard);
      for (int s = 0; s < heard.length; s++) {
        double difference = heard[s] - contours[k][s];
        similarity[s] -= difference * difference / contours.length;
      }
    }
    return similarity;
  }

  private void normalise(double[] values) {
    double mean = weights.mean(values);
    double scale = 1 / Math.sqrt(weights.variance(values) + VARIANCE_FLOOR);
    for (int s = 0; s < values.length; s++) {
      values[s] = scale * (values[s] - mean);
    }
  }
}
