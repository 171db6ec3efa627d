package org.earmark.spotter;

/** The frames from {@code start} up to, but not including, {@code end}. */
public record FrameSpan(int start, int end) {
  public static final int FRAMES_PER_SECOND = 50;

  public FrameSpan {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("not a span of frames: " + start + " to " + end);
    }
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

  public FrameSpan shift(int frames) {
    return new FrameSpan(start + frames, end + frames);
  }
}
