package org.earmark.spotter;

/** A stretch of analysed speech: its feature matrix and its phoneme confidences. */
public final class Speech {
  /** Features a frame. Each is one signed byte. */
  public static final int FEATURES = 12;

  private final byte[] features;
  private final Posteriorgram confidences;
  private final int doubt;

  /** Wraps a feature matrix, frame after frame, without copying it. Needs every column. */
  public Speech(byte[] features, Posteriorgram confidences) {
    this(features, confidences, doubtOf(confidences));
  }

  /** The same for speech whose {@link #doubt} is known, so that some columns will do. */
  public Speech(byte[] features, Posteriorgram confidences, int doubt) {
    this.doubt = doubt;
    if (features.length != FEATURES * confidences.frames()) {
      throw new IllegalArgumentException(
          features.length + " features for " + confidences.frames() + " frames");
    }
    this.features = features;
    this.confidences = confidences;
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
    long sum = 0;
    int spoken = 0;
    for (int t = 0; t < confidences.frames(); t++) {
      int least = Integer.MAX_VALUE;
      for (int column = 1; column < Posteriorgram.BOUNDARY; column++) {
        least = Math.min(least, Posteriorgram.cost(confidences.packed(column), t));
      }
      if (least < Posteriorgram.cost(confidences.packed(Phoneme.SIL.column()), t)) {
        sum += least;
        spoken++;
      }
    }
    return (int) (1000 * sum / (Posteriorgram.COST_UNITS * (long) Math.max(spoken, 1)));
  }

  /** The Euclidean distance between two frames. One past an end stands for the frame there. */
  double distance(int first, int second) {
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
