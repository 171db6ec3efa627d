package org.earmark.spotter.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.earmark.spotter.LabelledSpeech;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;

/**
 * Learns a {@link KernelClassifier} online, with a margin that grows with the distance in the
 * {@link PhonemeTree}: the loss is {@code f(ŷ) - f(y) + √γ(y, ŷ)}, and a step of {@code loss / γ}
 * goes to the nodes that the two paths do not share. The result is the average of all steps.
 *
 * <p>Unbudgeted, every mistake would become a support pattern; the journal paper's had 104,600.
 * Here the patterns are a fixed sample, and each mistake is projected onto their span.
 */
public final class KernelTrainer {
  static final int BUDGET = 1000;

  private static final int MAX_FRAMES = 120_000;
  private static final int VALIDATION_FRAMES = 3000;

  /** Keeps the patterns' kernel matrix far from singular. */
  private static final double RIDGE = 1e-2;

  private static final int PHONEMES = Phoneme.ALL.size();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Frame(float[] features, int phoneme) {}

  private final float[] metric;
  private final float[][] support;
  private final float[][] supportByDimension;
  private final float[][] inverse;

  /** The current weights, indexed by phoneme and support pattern. */
  private final float[][] weights;

  /**
   * The averaged weights: the sum of all updates, each scaled by the fraction of training that
   * remained when it was made.
   */
  private final float[][] averages;

  private KernelTrainer(List<Frame> frames) {
    metric = KernelClassifier.metric(Cepstra.variances(byDimension(frames)));
    List<Frame> chosen = frames.subList(0, Math.min(BUDGET, frames.size() / 10 + 1));
    support = chosen.stream().map(Frame::features).toArray(float[][]::new);
    supportByDimension = byDimension(chosen);
    inverse = invert();
    weights = new float[PHONEMES][support.length];
    averages = new float[PHONEMES][support.length];
  }

  /** Trains a classifier, and reports its frame accuracy on held-out frames. */
  public static KernelClassifier train(List<LabelledSpeech> speech, DoubleConsumer accuracy) {
    List<Frame> frames = sample(speech);
    List<Frame> validation = frames.subList(0, Math.min(VALIDATION_FRAMES, frames.size() / 10 + 1));
    List<Frame> training = frames.subList(validation.size(), frames.size());
    var trainer = new KernelTrainer(training);
    for (int n = 0; n < training.size(); n++) {
      trainer.step(training.get(n), 1 - n / (float) training.size());
    }
    float[][] margins =
        new KernelClassifier(trainer.metric, trainer.support, trainer.averages)
            .margins(byDimension(validation));
    accuracy.accept(
        IntStream.range(0, validation.size())
                .filter(
                    t ->
                        Arrays.stream(margins)
                            .allMatch(row -> row[t] <= margins[validation.get(t).phoneme()][t]))
                .count()
            / (double) validation.size());
    double scale =
        DoubleStream.iterate(0.25, s -> s < 30, s -> 1.25 * s)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    s ->
                        IntStream.range(0, validation.size())
                            .mapToDouble(
                                t ->
                                    KernelClassifier.confidences(margins, t, s)[
                                        validation.get(t).phoneme()])
                            .sum()))
            .orElseThrow();
    float[][] scaled = new float[PHONEMES][trainer.support.length];
    for (int p = 0; p < PHONEMES; p++) {
      KernelClassifier.addScaled(scaled[p], trainer.averages[p], (float) scale);
    }
    return new KernelClassifier(trainer.metric, trainer.support, scaled);
  }

  private void step(Frame frame, float shareLeft) {
    float[] kernels = KernelClassifier.kernels(supportByDimension, frame.features(), metric);
    int label = frame.phoneme();
    double labelScore = dot(weights[label], kernels);
    int predicted = label;
    double loss = 0;
    for (int p = 0; p < PHONEMES; p++) {
      double violation =
          dot(weights[p], kernels) - labelScore + Math.sqrt(PhonemeTree.distance(label, p));
      if (violation > loss) {
        loss = violation;
        predicted = p;
      }
    }
    if (predicted == label) {
      return;
    }
    float[] projection = new float[support.length];
    for (int i = 0; i < support.length; i++) {
      KernelClassifier.addScaled(projection, inverse[i], kernels[i]);
    }
    for (int p = 0; p < PHONEMES; p++) {
      float change =
          (float)
              (loss
                  * PhonemeTree.shift(p, label, predicted)
                  / PhonemeTree.distance(label, predicted));
      if (change != 0) {
        KernelClassifier.addScaled(weights[p], projection, change);
        KernelClassifier.addScaled(averages[p], projection, change * shareLeft);
      }
    }
  }

  private float[][] invert() {
    int size = support.length;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      float[] kernels = KernelClassifier.kernels(supportByDimension, support[i], metric);
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = kernels[j] + (i == j ? RIDGE : 0);
        matrix[j][i] = matrix[i][j];
      }
    }
    double[][] solved =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false))
            .getSolver()
            .getInverse()
            .getData();
    float[][] rows = new float[size][size];
    for (int i = 0; i < size * size; i++) {
      rows[i / size][i % size] = (float) solved[i / size][i % size];
    }
    return rows;
  }

  /** Samples frames and shuffles them, with a fixed seed. */
  private static List<Frame> sample(List<LabelledSpeech> speech) {
    double share = MAX_FRAMES / (double) speech.stream().mapToLong(s -> s.speech().frames()).sum();
    var random = new Random(0);
    List<Frame> frames = new ArrayList<>();
    for (LabelledSpeech labelled : speech) {
      float[][] data = Cepstra.of(labelled.speech());
      for (Segment segment : labelled.segments()) {
        for (int t = segment.span().start(); t < segment.span().end(); t++) {
          if (random.nextDouble() < share) {
            float[] features = new float[data.length];
            for (int k = 0; k < data.length; k++) {
              features[k] = data[k][t];
            }
            frames.add(new Frame(features, segment.phoneme().column()));
          }
        }
      }
    }
    Collections.shuffle(frames, random);
    return frames;
  }

  private static float[][] byDimension(List<Frame> frames) {
    float[][] rows = new float[Cepstra.DIMENSIONS][frames.size()];
    for (int t = 0; t < frames.size(); t++) {
      for (int k = 0; k < rows.length; k++) {
        rows[k][t] = frames.get(t).features()[k];
      }
    }
    return rows;
  }

  private static float dot(float[] a, float[] b) {
    float sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
