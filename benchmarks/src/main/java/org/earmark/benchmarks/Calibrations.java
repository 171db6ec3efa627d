package org.earmark.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.search.Hit;

/** Hits that are known to be right or wrong, and how true their confidences are. */
final class Calibrations {
  /** As {@code earmark eval} has it, the error covers the hits from 0.1 on, in bins of 0.1. */
  private static final int BINS = 10;

  private final double[] confidences = new double[BINS];
  private final int[] hits = new int[BINS];
  private final int[] rightHits = new int[BINS];

  /** Adds the hits whose label is not ambiguous. */
  void add(List<Hit> found, List<Optional<Boolean>> labels) {
    for (int n = 0; n < found.size(); n++) {
      double confidence = found.get(n).confidence();
      labels.get(n).ifPresent(right -> add(confidence, right));
    }
  }

  private void add(double confidence, boolean right) {
    int bin = Math.min((int) (confidence * BINS), BINS - 1);
    confidences[bin] += confidence;
    hits[bin]++;
    rightHits[bin] += right ? 1 : 0;
  }

  /** The expected calibration error. */
  double error() {
    return IntStream.range(1, BINS)
            .mapToDouble(bin -> Math.abs(confidences[bin] - rightHits[bin]))
            .sum()
        / Math.max(Arrays.stream(hits, 1, BINS).sum(), 1);
  }

  /** The hits from 0.5 on. */
  int likely() {
    return Arrays.stream(hits, BINS / 2, BINS).sum();
  }

  int likelyAndRight() {
    return Arrays.stream(rightHits, BINS / 2, BINS).sum();
  }
}
