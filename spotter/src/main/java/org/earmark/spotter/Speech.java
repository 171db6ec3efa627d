package org.earmark.spotter;

import java.util.Arrays;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.wordloop.WordLoopScores;

/** A stretch of analysed speech: its feature matrix, phoneme confidences and word-loop scores. */
public final class Speech {
  /** Features a frame. Each is one signed byte. */
  public static final int FEATURES = 12;

  private final byte[] features;
  private final Posteriorgram confidences;
  private final byte[] loop;
  private final int doubt;
  private final Junctions junctions;

  /**
   * Wraps arrays without copying them. Needs every column.
   *
   * @param features frame after frame
   * @param loop as {@link WordLoop#scores} gives them
   */
  public Speech(byte[] features, Posteriorgram confidences, byte[] loop) {
    this(features, confidences, loop, doubtOf(confidences));
  }

  /** The same for speech whose {@link #doubt} is known, so that some columns will do. */
  public Speech(byte[] features, Posteriorgram confidences, byte[] loop, int doubt) {
    this(features, confidences, loop, doubt, Junctions.NONE);
  }

  private Speech(
      byte[] features, Posteriorgram confidences, byte[] loop, int doubt, Junctions junctions) {
    int frames = confidences.frames();
    if (features.length != FEATURES * frames || loop.length != WordLoopScores.BYTES * frames) {
      throw new IllegalArgumentException(
          features.length
              + " features and "
              + loop.length
              + " loop scores for "
              + frames
              + " frames");
    }
    this.features = features;
    this.confidences = confidences;
    this.loop = loop;
    this.doubt = doubt;
    this.junctions = junctions;
  }

  /** The same speech with these junctions. A constructor gives it none. */
  public Speech with(Junctions others) {
    return new Speech(features, confidences, loop, doubt, others);
  }

  public Junctions junctions() {
    return junctions;
  }

  /** The word loop's scores. The caller must not change them. */
  public byte[] loop() {
    return loop;
  }

  /** A copy of a span that starts on an even frame. */
  Speech slice(FrameSpan span) {
    return new Speech(
        Arrays.copyOfRange(features, span.start() * FEATURES, span.end() * FEATURES),
        confidences.slice(span),
        Arrays.copyOfRange(
            loop, span.start() * WordLoopScores.BYTES, span.end() * WordLoopScores.BYTES),
        doubt,
        Junctions.of(junctions.frames(span)));
  }

  public int frames() {
    return confidences.frames();
  }

  public Posteriorgram confidences() {
    return confidences;
  }

  /** The feature matrix. The caller must not change it. */
  public byte[] features() {
    return features;
  }

  /**
   * How hard the network found this speech: the mean negated confidence of the likeliest phoneme,
   * over the frames that are not silence, in thousandths of a nat.
   */
  public int doubt() {
    return doubt;
  }

  private static int doubtOf(Posteriorgram confidences) {
    int[] least = new int[confidences.frames()];
    Arrays.fill(least, ConfidenceLevels.LEVELS);
    for (int column = 1; column < Posteriorgram.BOUNDARY; column++) {
      byte[] packed = confidences.packed(column);
      for (int t = 0; t < least.length; t++) {
        least[t] = Math.min(least[t], ConfidenceLevels.level(packed, t));
      }
    }
    long sum = 0;
    int spoken = 0;
    for (int t = 0; t < least.length; t++) {
      if (least[t] < ConfidenceLevels.level(confidences.packed(Phoneme.SIL.column()), t)) {
        sum += ConfidenceLevels.costOf(least[t]);
        spoken++;
      }
    }
    return (int) (1000 * sum / (ConfidenceLevels.COST_UNITS * (long) Math.max(spoken, 1)));
  }

  /** The first cepstrum: a frame's level against that of the seconds around it. */
  @Internal
  public int loudness(int frame) {
    return features[FEATURES * frame];
  }

  /** The Euclidean distance between two frames. One past an end stands for the frame there. */
  @Internal
  public double distance(int first, int second) {
    int a = FEATURES * Math.max(0, Math.min(first, frames() - 1));
    int b = FEATURES * Math.max(0, Math.min(second, frames() - 1));
    int sum = 0;
    for (int i = 0; i < FEATURES; i++) {
      int difference = features[a + i] - features[b + i];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }
}
