package org.earmark.spotter.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A mixture of Gaussians with diagonal covariances. Data are by dimension, and then by frame. */
final class GaussianMixture {
  private static final int K_MEANS_STEPS = 4;

  /** A component this far below the best, in nats, adds nothing that counts. */
  private static final float NEGLIGIBLE = 7;

  /** Each component's log weight and normaliser together. */
  private final float[] constants;

  private final float[][] means;

  /** The value -1 / (2σ²), indexed by component and dimension. */
  private final float[][] negativeHalfPrecisions;

  private GaussianMixture(float[] constants, float[][] means, float[][] negativeHalfPrecisions) {
    this.constants = constants;
    this.means = means;
    this.negativeHalfPrecisions = negativeHalfPrecisions;
  }

  /**
   * Initialises a mixture of at most the given size by k-means. No variance falls below its floor.
   */
  static GaussianMixture cluster(float[][] data, int components, float[] floors) {
    int frames = data[0].length;
    float[][] responsibilities = new float[components][frames];
    for (int c = 0; c < components; c++) {
      responsibilities[c][(int) ((long) c * frames / components)] = 1;
    }
    GaussianMixture mixture = estimate(data, responsibilities, floors);
    float[] metric = new float[floors.length];
    for (int k = 0; k < metric.length; k++) {
      metric[k] = -1 / floors[k];
    }
    for (int step = 0; step < K_MEANS_STEPS; step++) {
      float[][] nearness = new float[mixture.means.length][frames];
      for (int c = 0; c < nearness.length; c++) {
        Cepstra.addDistances(data, mixture.means[c], metric, nearness[c]);
      }
      float[] nearest = columnMaxima(nearness);
      for (float[] row : nearness) {
        for (int t = 0; t < frames; t++) {
          row[t] = row[t] == nearest[t] ? 1 : 0;
        }
      }
      mixture = estimate(data, nearness, floors);
    }
    return mixture;
  }

  /** One step of EM. */
  GaussianMixture refine(float[][] data, float[] floors) {
    float[][] responsibilities = components(data);
    float[] totals = logSumExp(responsibilities);
    for (float[] row : responsibilities) {
      for (int t = 0; t < row.length; t++) {
        row[t] = row[t] < totals[t] - NEGLIGIBLE ? 0 : (float) Math.exp(row[t] - totals[t]);
      }
    }
    return estimate(data, responsibilities, floors);
  }

  float[] logDensities(float[][] data) {
    return logSumExp(components(data));
  }

  void write(ArrayCodec.Writer out) {
    out.vector(constants);
    out.matrix(means);
    out.matrix(negativeHalfPrecisions);
  }

  static GaussianMixture read(ArrayCodec.Reader in) {
    return new GaussianMixture(in.vector(), in.matrix(), in.matrix());
  }

  private float[][] components(float[][] data) {
    float[][] logs = new float[constants.length][data[0].length];
    for (int c = 0; c < logs.length; c++) {
      Arrays.fill(logs[c], constants[c]);
      Cepstra.addDistances(data, means[c], negativeHalfPrecisions[c], logs[c]);
    }
    return logs;
  }

  private static float[] columnMaxima(float[][] rows) {
    float[] max = rows[0].clone();
    for (float[] row : rows) {
      for (int t = 0; t < max.length; t++) {
        max[t] = Math.max(max[t], row[t]);
      }
    }
    return max;
  }

  private static float[] logSumExp(float[][] logs) {
    float[] max = columnMaxima(logs);
    float[] sums = new float[max.length];
    for (float[] row : logs) {
      for (int t = 0; t < sums.length; t++) {
        if (row[t] > max[t] - NEGLIGIBLE) {
          sums[t] += (float) Math.exp(row[t] - max[t]);
        }
      }
    }
    for (int t = 0; t < sums.length; t++) {
      max[t] += (float) Math.log(sums[t]);
    }
    return max;
  }

  /**
   * The M step: estimates a mixture from each component's responsibility for each frame. A
   * component that is responsible for less than half a frame is dropped.
   */
  private static GaussianMixture estimate(
      float[][] data, float[][] responsibilities, float[] floors) {
    int frames = data[0].length;
    float[] constants = new float[responsibilities.length];
    List<float[]> means = new ArrayList<>();
    List<float[]> negativeHalfPrecisions = new ArrayList<>();
    for (float[] responsibility : responsibilities) {
      int[] own = IntStream.range(0, frames).filter(t -> responsibility[t] > 0).toArray();
      double count = Arrays.stream(own).mapToDouble(t -> responsibility[t]).sum();
      if (count < 0.5) {
        continue;
      }
      float[] mean = new float[floors.length];
      float[] negativeHalfPrecision = new float[floors.length];
      double constant = Math.log(count / frames);
      for (int k = 0; k < floors.length; k++) {
        double sum = 0;
        double squares = 0;
        for (int t : own) {
          sum += responsibility[t] * data[k][t];
          squares += responsibility[t] * data[k][t] * data[k][t];
        }
        mean[k] = (float) (sum / count);
        double variance = Math.max(squares / count - mean[k] * mean[k], floors[k]);
        negativeHalfPrecision[k] = (float) (-0.5 / variance);
        constant -= 0.5 * Math.log(2 * Math.PI * variance);
      }
      constants[means.size()] = (float) constant;
      means.add(mean);
      negativeHalfPrecisions.add(negativeHalfPrecision);
    }
    return new GaussianMixture(
        Arrays.copyOf(constants, means.size()),
        means.toArray(float[][]::new),
        negativeHalfPrecisions.toArray(float[][]::new));
  }
}
