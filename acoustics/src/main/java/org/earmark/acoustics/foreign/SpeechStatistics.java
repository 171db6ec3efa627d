package org.earmark.acoustics.foreign;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Speech;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * Sums over some speech that tell English from other languages. In English, also with an accent or
 * in noise, the word loop explains the phonemes nearly as well as a free choice of phonemes does.
 * Other languages also use the phonemes in other proportions.
 */
public final class SpeechStatistics {
  private static final int PHONEMES = Phoneme.ALL.size();

  /**
   * The loop's excess cost is also counted in spans of about a word, against these bounds in nats.
   */
  private static final int SPAN_FRAMES = 25;

  private static final double[] EXCESS_BOUNDS = {6, 9, 12, 16, 20};

  /** A phoneme is clear if its confidence is above this. */
  private static final double CLEAR = Math.log(0.5);

  private static final int GENERAL_FEATURES = 10;

  /** How many {@link #features} there are. */
  public static final int FEATURES = GENERAL_FEATURES + EXCESS_BOUNDS.length + PHONEMES - 1;

  private final int[] framesByPhoneme = new int[PHONEMES];
  private final int[] spansWithin = new int[EXCESS_BOUNDS.length];
  private int spans;
  private int frames;
  private int clearFrames;
  private int changes;
  private double doubt;
  private double excess;
  private double boundaries;
  private double boundaryCosts;

  /** Takes speech that has all its columns. */
  public void add(Speech speech) {
    int[] likeliest = new int[speech.frames()];
    float[] best = speech.confidences().column(0);
    for (int column = 1; column < PHONEMES; column++) {
      float[] values = speech.confidences().column(column);
      for (int t = 0; t < values.length; t++) {
        if (values[t] > best[t]) {
          best[t] = values[t];
          likeliest[t] = column;
        }
      }
    }
    float[] boundary = speech.confidences().column(Posteriorgram.BOUNDARY);
    double spanExcess = 0;
    for (int t = 0; t < best.length; t++) {
      double own =
          WordLoopScores.backgroundCost(speech.loop(), t) + WordLoopScores.FRAME_WEIGHT * best[t];
      // A word's cost may fall on the pause beside it.
      excess += own;
      spanExcess += own;
      if (likeliest[t] != Phoneme.SIL.column()) {
        framesByPhoneme[likeliest[t]]++;
        doubt -= best[t];
        clearFrames += best[t] > CLEAR ? 1 : 0;
        changes += t > 0 && likeliest[t] != likeliest[t - 1] ? 1 : 0;
        double chance = Math.exp(boundary[t]);
        boundaries += chance;
        boundaryCosts +=
            chance * Math.min(WordLoopScores.boundaryCost(speech.loop(), t), EXCESS_BOUNDS[0]);
        if (++frames % SPAN_FRAMES == 0) {
          addSpan(spanExcess);
          spanExcess = 0;
        }
      }
    }
  }

  /** Without the pauses. */
  public double seconds() {
    return frames / (double) FrameSpan.FRAMES_PER_SECOND;
  }

  /** The share of the frames that have a clear phoneme. Music and noise have few. */
  public double clearShare() {
    return clearFrames / (double) Math.max(frames, 1);
  }

  /** The terms of a logistic regression, of which the first is constant. */
  public double[] features() {
    double count = Math.max(frames, 1);
    double meanDoubt = doubt / count;
    double meanExcess = excess / count;
    DoubleStream general =
        DoubleStream.of(
            1,
            meanDoubt,
            meanDoubt * meanDoubt,
            meanExcess,
            meanExcess * meanDoubt,
            clearShare(),
            changes / count,
            excess / Math.max(changes, 1),
            boundaries / Math.max(changes, 1),
            boundaryCosts / Math.max(boundaries, 1));
    DoubleStream bySpan =
        Arrays.stream(spansWithin).mapToDouble(within -> within / (double) Math.max(spans, 1));
    DoubleStream byPhoneme =
        Phoneme.ALL.stream()
            .filter(phoneme -> phoneme != Phoneme.SIL)
            .mapToDouble(phoneme -> Math.sqrt(framesByPhoneme[phoneme.column()] / count));
    return DoubleStream.concat(general, DoubleStream.concat(bySpan, byPhoneme)).toArray();
  }

  private void addSpan(double cost) {
    spans++;
    for (int n = 0; n < EXCESS_BOUNDS.length; n++) {
      spansWithin[n] += cost < EXCESS_BOUNDS[n] ? 1 : 0;
    }
  }
}
