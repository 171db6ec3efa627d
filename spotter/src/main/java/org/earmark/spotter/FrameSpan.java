package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The frames from {@code start} up to, but not including, {@code end}. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public record FrameSpan(int start, int end) {
  public static final int FRAMES_PER_SECOND = 50;

  /**
   * Covers any recording.
   *
   * @hidden
   */
  @Internal public static final FrameSpan ALL = new FrameSpan(0, Integer.MAX_VALUE);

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

  /**
   * Sorts spans, and joins those that touch.
   *
   * @hidden
   */
  @Internal
  public static List<FrameSpan> joined(List<FrameSpan> spans) {
    if (spans.size() < 2) {
      return spans;
    }
    List<FrameSpan> sorted = new ArrayList<>(spans);
    sorted.sort(Comparator.comparingInt(FrameSpan::start));
    List<FrameSpan> joined = new ArrayList<>();
    for (FrameSpan span : sorted) {
      int last = joined.size() - 1;
      if (last >= 0 && joined.get(last).end() >= span.start()) {
        joined.set(last, joined.get(last).union(span));
      } else {
        joined.add(span);
      }
    }
    return joined;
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
