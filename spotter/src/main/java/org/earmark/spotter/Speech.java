package org.earmark.spotter;

/** A stretch of analysed speech: its feature matrix and its phoneme confidences. */
public final class Speech {
  /** Features a frame. Each is one signed byte. */
  public static final int FEATURES = 12;

  private final byte[] features;
  private final Posteriorgram confidences;

  /** Wraps a feature matrix, frame after frame, without copying it. */
  public Speech(byte[] features, Posteriorgram confidences) {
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
