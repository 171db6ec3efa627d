package org.earmark.spotter;

/** The frames from {@code start} up to, but not including, {@code end}. */
public record FrameSpan(int start, int end) {
  public static final int FRAMES_PER_SECOND = 50;

  public FrameSpan {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("not a span of frames: " + start + " to " + end);
    }
  }

  /** The nearest frames to two times. */
  public static FrameSpan ofSeconds(double start, double end) {
    return new FrameSpan(
        (int) Math.round(start * FRAMES_PER_SECOND), (int) Math.round(end * FRAMES_PER_SECOND));
  }

  public int length() {
    return end - start;
  }

  public int middle() {
    return (start + end) >>> 1;
  }

  /** The number of frames in both spans. */
  public int overlap(FrameSpan other) {
    return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
  }

  /** The shortest span that holds both. */
  public FrameSpan union(FrameSpan other) {
    return new FrameSpan(Math.min(start, other.start), Math.max(end, other.end));
  }

  /** Extends the span by the given number of frames at each end, but not before frame zero. */
  public FrameSpan widen(int frames) {
    return new FrameSpan(Math.max(start - frames, 0), end + frames);
  }

  public double startSeconds() {
    return start / (double) FRAMES_PER_SECOND;
  }

  public double endSeconds() {
    return end / (double) FRAMES_PER_SECOND;
  }

  public FrameSpan shift(int frames) {
    return new FrameSpan(start + frames, end + frames);
  }
}
