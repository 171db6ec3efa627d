package org.earmark.spotter.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.LabelledSpeech;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;

/**
 * Trains a {@link PhonemeHmm} as the journal paper does: k-means, then EM inside the given
 * phonemes' bounds, then embedded training, in which forced alignment may move those bounds.
 */
public final class HmmTrainer {
  private static final int MAX_GAUSSIANS = 40;
  private static final int FRAMES_PER_GAUSSIAN = 150;
  private static final float VARIANCE_FLOOR = 0.2f;
  private static final int EM_STEPS = 3;

  /** For each round of alignment, how many steps of 10 ms a phoneme's bounds may move. */
  private static final int[] SLACKS = {0, 6, 6};

  private static final int STATES = PhonemeHmm.STATES;

  /** A run of phonemes with its features, and the step at which each of their states starts. */
  private static final class Run {
    final float[][] data;
    final List<Segment> segments;
    int[] starts;

    Run(LabelledSpeech speech) {
      int first = speech.segments().get(0).span().start();
      segments = speech.segments().stream().map(s -> s.shift(-first)).toList();
      int steps = 2 * segments.get(segments.size() - 1).span().end();
      data = Cepstra.columns(Cepstra.halfFrames(speech.speech()), 2 * first, 2 * first + steps);
      starts = new int[STATES * segments.size() + 1];
      Arrays.fill(starts, steps);
      for (int n = 0; n + 1 < starts.length; n++) {
        FrameSpan span = segments.get(n / STATES).span();
        starts[n] = 2 * span.start() + 2 * span.length() * (n % STATES) / STATES;
      }
    }

    int state(int n) {
      return STATES * segments.get(n / STATES).phoneme().column() + n % STATES;
    }
  }

  private final List<Run> runs;
  private final float[][] sample;
  private final float[] floors;
  private final GaussianMixture[] mixtures = new GaussianMixture[STATES * Phoneme.ALL.size()];
  private final float[] selfLoopProbabilities = new float[mixtures.length];

  private HmmTrainer(List<LabelledSpeech> speech) {
    runs = speech.parallelStream().map(Run::new).toList();
    int every = runs.size() / 100 + 1;
    sample =
        Cepstra.join(
            IntStream.range(0, runs.size())
                .filter(n -> n % every == 0)
                .mapToObj(n -> runs.get(n).data)
                .toList(),
            Cepstra.DIMENSIONS);
    floors = Cepstra.variances(sample);
    for (int k = 0; k < floors.length; k++) {
      floors[k] *= VARIANCE_FLOOR;
    }
  }

  public static PhonemeHmm train(List<LabelledSpeech> speech) {
    var trainer = new HmmTrainer(speech);
    IntStream.range(0, trainer.mixtures.length)
        .parallel()
        .forEach(state -> trainer.fit(state, true));
    for (int slack : SLACKS) {
      trainer.runs.parallelStream().forEach(run -> trainer.realign(run, slack));
      IntStream.range(0, trainer.mixtures.length)
          .parallel()
          .forEach(state -> trainer.fit(state, false));
    }
    return new PhonemeHmm(trainer.mixtures, trainer.selfLoopProbabilities);
  }

  /**
   * Fits one state's mixture. A state with no training frames is fitted to a sample of all the
   * speech.
   */
  private void fit(int state, boolean afresh) {
    List<float[][]> parts = new ArrayList<>();
    for (Run run : runs) {
      for (int n = state % STATES; n + 1 < run.starts.length; n += STATES) {
        if (run.state(n) == state && run.starts[n + 1] > run.starts[n]) {
          parts.add(Cepstra.columns(run.data, run.starts[n], run.starts[n + 1]));
        }
      }
    }
    float[][] data = parts.isEmpty() ? sample : Cepstra.join(parts, Cepstra.DIMENSIONS);
    int steps = parts.isEmpty() ? 0 : data[0].length;
    if (afresh) {
      mixtures[state] =
          GaussianMixture.cluster(
              data, Math.max(1, Math.min(steps / FRAMES_PER_GAUSSIAN, MAX_GAUSSIANS)), floors);
    }
    for (int step = 0; step < EM_STEPS; step++) {
      mixtures[state] = mixtures[state].refine(data, floors);
    }
    selfLoopProbabilities[state] = (steps - parts.size() + 1f) / (steps + 2);
  }

  /**
   * Realigns a run's states. With no slack, each phoneme is aligned separately, and one that is too
   * short for its states keeps its alignment.
   */
  private void realign(Run run, int slack) {
    int count = slack == 0 ? 1 : run.segments.size();
    for (int first = 0; first < run.segments.size(); first += count) {
      int from = run.starts[STATES * first];
      int to = run.starts[STATES * (first + count)];
      float[][] scores = new float[STATES * count][];
      int[] firsts = new int[scores.length];
      for (int n = 0; n < scores.length; n += STATES) {
        FrameSpan span = run.segments.get(first + n / STATES).span();
        int start = Math.max(2 * span.start() - slack, from);
        float[][] data = Cepstra.columns(run.data, start, Math.min(2 * span.end() + slack, to));
        for (int s = n; s < n + STATES; s++) {
          scores[s] = mixtures[run.state(STATES * first + s)].logDensities(data);
          firsts[s] = start - from;
        }
      }
      int[] starts = ViterbiAlignment.align(scores, firsts, to - from);
      for (int n = 0; n < starts.length; n++) {
        run.starts[STATES * first + n] = from + starts[n];
      }
    }
  }
}
