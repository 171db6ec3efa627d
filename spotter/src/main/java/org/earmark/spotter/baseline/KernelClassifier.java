package org.earmark.spotter.baseline;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;

/**
 * The papers' own frame classifier: for each phoneme, a weighted sum of Gaussian kernels around
 * support patterns. {@link KernelTrainer} learns it.
 */
public final class KernelClassifier {
  /** For features of unit variance, as in the journal paper. */
  private static final double SIGMA = 6.24;

  private final float[] metric;
  private final float[][] support;

  /** The weights, indexed by phoneme and support pattern. */
  private final float[][] weights;

  /**
   * Caches the confidences, which every query would otherwise recompute. The key is the feature
   * matrix, and the garbage collector may drop values.
   */
  private final Cache<ByteBuffer, byte[][]> cache =
      Caffeine.newBuilder().softValues().executor(Runnable::run).build();

  KernelClassifier(float[] metric, float[][] support, float[][] weights) {
    this.metric = metric;
    this.support = support;
    this.weights = weights;
  }

  /** What a squared difference in each dimension adds to the kernel's exponent. */
  static float[] metric(float[] variances) {
    float[] metric = new float[variances.length];
    for (int k = 0; k < metric.length; k++) {
      metric[k] = (float) (-0.5 / (SIGMA * SIGMA * variances[k]));
    }
    return metric;
  }

  /** The kernel of a point with each column of the data. */
  static float[] kernels(float[][] data, float[] point, float[] metric) {
    float[] kernels = new float[data[0].length];
    Cepstra.addDistances(data, point, metric, kernels);
    for (int t = 0; t < kernels.length; t++) {
      kernels[t] = (float) Math.exp(kernels[t]);
    }
    return kernels;
  }

  static void addScaled(float[] sums, float[] values, float scale) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += scale * values[i];
    }
  }

  /** The same speech, with this classifier's confidences in place of the network's. */
  public Speech classify(Speech speech) {
    return new Speech(
        speech.features(),
        new Posteriorgram(speech.frames(), cached(speech)),
        speech.loop(),
        speech.doubt());
  }

  /** Returns the classifier's margins, indexed by phoneme and frame. */
  float[][] margins(float[][] data) {
    float[][] margins = new float[weights.length][data[0].length];
    for (int i = 0; i < support.length; i++) {
      float[] kernels = kernels(data, support[i], metric);
      for (int p = 0; p < weights.length; p++) {
        addScaled(margins[p], kernels, weights[p][i]);
      }
    }
    return margins;
  }

  /**
   * Converts a frame's scaled margins to log-probabilities by softmax. The word boundary column
   * stays zero, since this classifier does not predict boundaries.
   */
  static float[] confidences(float[][] margins, int frame, double scale) {
    double max = Arrays.stream(margins).mapToDouble(row -> row[frame]).max().orElseThrow();
    double logSum =
        Math.log(
            Arrays.stream(margins).mapToDouble(row -> Math.exp(scale * (row[frame] - max))).sum());
    float[] row = new float[Posteriorgram.COLUMNS];
    for (int p = 0; p < margins.length; p++) {
      row[p] = (float) (scale * (margins[p][frame] - max) - logSum);
    }
    return row;
  }

  private byte[][] cached(Speech speech) {
    return Objects.requireNonNull(
        cache.get(ByteBuffer.wrap(speech.features()), key -> columns(speech)));
  }

  private byte[][] columns(Speech speech) {
    float[][] margins = margins(Cepstra.of(speech));
    var confidences =
        Posteriorgram.quantise(
            IntStream.range(0, speech.frames()).mapToObj(t -> confidences(margins, t, 1)).toList());
    return IntStream.range(0, Posteriorgram.COLUMNS)
        .mapToObj(confidences::packed)
        .toArray(byte[][]::new);
  }

  public void write(ArrayCodec.Writer out) {
    out.vector(metric);
    out.matrix(support);
    out.matrix(weights);
  }

  public static KernelClassifier read(ArrayCodec.Reader in) {
    return new KernelClassifier(in.vector(), in.matrix(), in.matrix());
  }
}
