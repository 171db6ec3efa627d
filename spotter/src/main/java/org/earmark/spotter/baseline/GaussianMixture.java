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

  /** Minus one half over each variance. */
  private final float[][] curvatures;

  private GaussianMixture(float[] constants, float[][] means, float[][] curvatures) {
    this.constants = constants;
    this.means = means;
    this.curvatures = curvatures;
  }

  /** At most so many components, by k-means. No variance falls below its floor. */
  static GaussianMixture cluster(float[][] data, int components, float[] floors) {
    int frames = data[0].length;
    float[][] shares = new float[components][frames];
    for (int c = 0; c < components; c++) {
      shares[c][(int) ((long) c * frames / components)] = 1;
    }
    GaussianMixture mixture = estimate(data, shares, floors);
    float[] metric = new float[floors.length];
    for (int k = 0; k < metric.length; k++) {
      metric[k] = -1 / floors[k];
    }
    for (int step = 0; step < K_MEANS_STEPS; step++) {
      float[][] nearness = new float[mixture.means.length][frames];
      for (int c = 0; c < nearness.length; c++) {
        Cepstra.addDistances(data, mixture.means[c], metric, nearness[c]);
      }
      float[] nearest = greatest(nearness);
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
    float[][] shares = components(data);
    float[] totals = logSum(shares);
    for (float[] row : shares) {
      for (int t = 0; t < row.length; t++) {
        row[t] = row[t] < totals[t] - NEGLIGIBLE ? 0 : (float) Math.exp(row[t] - totals[t]);
      }
    }
    return estimate(data, shares, floors);
  }

  float[] logDensities(float[][] data) {
    return logSum(components(data));
  }

  void write(ArrayCodec.Writer out) {
    out.vector(constants);
    out.matrix(means);
    out.matrix(curvatures);
  }

  static GaussianMixture read(ArrayCodec.Reader in) {
    return new GaussianMixture(in.vector(), in.matrix(), in.matrix());
  }

  private float[][] components(float[][] data) {
    float[][] logs = new float[constants.length][data[0].length];
    for (int c = 0; c < logs.length; c++) {
      Arrays.fill(logs[c], constants[c]);
      Cepstra.addDistances(data, means[c], curvatures[c], logs[c]);
    }
    return logs;
  }

  private static float[] greatest(float[][] rows) {
    float[] most = rows[0].clone();
    for (float[] row : rows) {
      for (int t = 0; t < most.length; t++) {
        most[t] = Math.max(most[t], row[t]);
      }
    }
    return most;
  }

  private static float[] logSum(float[][] logs) {
    float[] most = greatest(logs);
    float[] sums = new float[most.length];
    for (float[] row : logs) {
      for (int t = 0; t < sums.length; t++) {
        if (row[t] > most[t] - NEGLIGIBLE) {
          sums[t] += (float) Math.exp(row[t] - most[t]);
        }
      }
    }
    for (int t = 0; t < sums.length; t++) {
      most[t] += (float) Math.log(sums[t]);
    }
    return most;
  }

  /** From each component's share of each frame. One that has no share is dropped. */
  private static GaussianMixture estimate(float[][] data, float[][] shares, float[] floors) {
    int frames = data[0].length;
    float[] constants = new float[shares.length];
    List<float[]> means = new ArrayList<>();
    List<float[]> curvatures = new ArrayList<>();
    for (float[] share : shares) {
      int[] own = IntStream.range(0, frames).filter(t -> share[t] > 0).toArray();
      double count = Arrays.stream(own).mapToDouble(t -> share[t]).sum();
      if (count < 0.5) {
        continue;
      }
      float[] mean = new float[floors.length];
      float[] curvature = new float[floors.length];
      double constant = Math.log(count / frames);
      for (int k = 0; k < floors.length; k++) {
        double sum = 0;
        double squares = 0;
        for (int t : own) {
          sum += share[t] * data[k][t];
          squares += share[t] * data[k][t] * data[k][t];
        }
        mean[k] = (float) (sum / count);
        double variance = Math.max(squares / count - mean[k] * mean[k], floors[k]);
        curvature[k] = (float) (-0.5 / variance);
        constant -= 0.5 * Math.log(2 * Math.PI * variance);
      }
      constants[means.size()] = (float) constant;
      means.add(mean);
      curvatures.add(curvature);
    }
    return new GaussianMixture(
        Arrays.copyOf(constants, means.size()),
        means.toArray(float[][]::new),
        curvatures.toArray(float[][]::new));
  }
}
