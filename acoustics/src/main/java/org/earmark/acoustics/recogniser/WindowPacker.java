package org.earmark.acoustics.recogniser;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.earmark.acoustics.recogniser.whisper.WhisperConfig;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/**
 * Packs segments into windows that are nearly full, since the encoder costs the same for any
 * window. A segment that does not fit is cut at the best pause near the window's end.
 */
final class WindowPacker {
  /** A window ends at most so many frames early. */
  static final int MAX_UNUSED_FRAMES = 150;

  /** A cut is scored by the silence within so many frames to each side. */
  private static final int PAUSE_RADIUS = 6;

  /** These two are in frames of silence. */
  private static final double UNUSED_FRAME_COST = 0.08;

  private static final double BOUNDARY_WEIGHT = 2;

  /** Retries go first: the decoder seldom skips the start of a window. */
  private final Deque<Segment> retries = new ArrayDeque<>();

  private final Deque<Segment> fresh = new ArrayDeque<>();
  private long frames;

  /**
   * Outside English, the decoder at times fails on a whole window. Those retries go in reverse
   * order, since the same window would fail the same way.
   */
  void add(Segment segment) {
    if (segment.isRetry()
        && !segment.language().orElse(Languages.ENGLISH).equals(Languages.ENGLISH)) {
      retries.addFirst(segment);
    } else {
      queueOf(segment).add(segment);
    }
    frames += segment.span().length();
  }

  boolean isEmpty() {
    return retries.isEmpty() && fresh.isEmpty();
  }

  boolean hasOnlyRetries() {
    return fresh.isEmpty();
  }

  boolean canFillWindow() {
    return frames >= WhisperConfig.WINDOW_FRAMES;
  }

  Window next() {
    var window = new Window();
    while (!isEmpty()) {
      Segment segment = retries.isEmpty() ? fresh.remove() : retries.remove();
      FrameSpan span = segment.span();
      int room = window.roomFor(segment);
      int cut = span.length() <= room ? span.end() : bestCut(segment, room);
      if (cut > span.start()) {
        window.add(segment.part(span.start(), cut));
        frames -= cut - span.start();
      }
      if (cut < span.end()) {
        queueOf(segment).addFirst(segment.part(cut, span.end()));
        break;
      }
    }
    return window;
  }

  private Deque<Segment> queueOf(Segment segment) {
    return segment.isRetry() ? retries : fresh;
  }

  /** The segment's start counts as the best of pauses. */
  private static int bestCut(Segment segment, int room) {
    List<float[]> rows = segment.passage().confidences(segment.span());
    int best = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int cut = Math.max(room - MAX_UNUSED_FRAMES, 0); cut <= room; cut++) {
      double pause = cut == 0 ? 2 * PAUSE_RADIUS + BOUNDARY_WEIGHT : pauseScore(rows, cut);
      double score = pause - UNUSED_FRAME_COST * (room - cut);
      if (score > bestScore) {
        bestScore = score;
        best = cut;
      }
    }
    return segment.span().start() + best;
  }

  /** Counts the frames of unbroken silence to both sides, and adds the chance of a word's edge. */
  static double pauseScore(List<float[]> rows, int cut) {
    double score = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      double unbroken = 1;
      int t = direction < 0 ? cut - 1 : cut;
      score += BOUNDARY_WEIGHT / 2 * Math.exp(rows.get(t)[Posteriorgram.BOUNDARY]);
      for (int n = 0; n < PAUSE_RADIUS && t >= 0 && t < rows.size(); n++, t += direction) {
        unbroken = Math.min(unbroken, Math.exp(rows.get(t)[Phoneme.SIL.column()]));
        score += unbroken;
      }
    }
    return score;
  }
}
