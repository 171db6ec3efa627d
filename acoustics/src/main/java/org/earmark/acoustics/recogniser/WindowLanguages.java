package org.earmark.acoustics.recogniser;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.recogniser.alignment.SpeechActivity;
import org.earmark.acoustics.recogniser.whisper.WhisperConfig;
import org.earmark.spotter.FrameSpan;

/** Finds the languages of a window's segments. */
final class WindowLanguages {
  /** Gives log-probabilities for parts of the window, each heard with some shared frames. */
  interface Detector {
    List<float[]> detect(List<FrameSpan> parts, FrameSpan shared) throws IOException;
  }

  /**
   * Frames that are scored together.
   *
   * @param first the part of a segment that it starts with
   * @param place in the window's frames
   */
  private record Stretch(Segment first, FrameSpan place) {}

  /** A stretch takes in further phrases until it is this long. */
  private static final int MIN_FRAMES = 100;

  /** A longer phrase is cut, since the speaker may change without a pause. */
  private static final int MAX_FRAMES = 300;

  /** After so much more pause than a window holds, the speaker may well have changed. */
  private static final int TURN_FRAMES = 15;

  private WindowLanguages() {}

  /** The window's segments, each with a language, and cut where that changes. */
  static List<Segment> label(Window window, Detector detector) throws IOException {
    List<Stretch> stretches = stretches(window);
    if (!stretches.isEmpty()) {
      var activity = new SpeechActivity(window.confidences());
      List<float[]> scores =
          detector.detect(stretches.stream().map(Stretch::place).toList(), sharedPadding(window));
      for (int n = 0; n < stretches.size(); n++) {
        Segment first = stretches.get(n).first();
        FrameSpan place = stretches.get(n).place();
        // Music and noise pass for speech at times, but seldom for clear speech.
        int speech = Math.min(activity.speechFrames(place), 2 * activity.clearFrames(place));
        first
            .job()
            .languages()
            .add(
                first.passage().channel(),
                first.span().start(),
                speech / (double) FrameSpan.FRAMES_PER_SECOND,
                scores.get(n));
      }
    }
    return window.segments().stream()
        .flatMap(
            segment ->
                segment.language().isPresent() ? Stream.of(segment) : segment.byLanguage().stream())
        .toList();
  }

  /**
   * The encoder keeps much of what it knows about a short window's language in the padding. That
   * tells of the whole window, so it is heard only where there is little speech, of one recording.
   */
  private static FrameSpan sharedPadding(Window window) {
    int end = WhisperConfig.WINDOW_FRAMES;
    long recordings =
        window.segments().stream().map(segment -> segment.job().languages()).distinct().count();
    return new FrameSpan(
        recordings == 1 && window.frames() <= end / 2 ? window.frames() : end, end);
  }

  private static List<Stretch> stretches(Window window) {
    List<Stretch> stretches = new ArrayList<>();
    Segment previous = null;
    for (int n = 0; n < window.segments().size(); n++) {
      Segment segment = window.segments().get(n);
      if (segment.language().isPresent()) {
        previous = null;
        continue;
      }
      int offset = window.places().get(n).start() - segment.span().start();
      for (Segment piece : pieces(segment)) {
        FrameSpan place = piece.span().shift(offset);
        int last = stretches.size() - 1;
        if (previous != null
            && continues(previous, piece)
            && stretches.get(last).place().length() < MIN_FRAMES) {
          Stretch open = stretches.get(last);
          stretches.set(last, new Stretch(open.first(), open.place().union(place)));
        } else {
          stretches.add(new Stretch(piece, place));
        }
        previous = piece;
      }
    }
    return stretches;
  }

  private static boolean continues(Segment previous, Segment next) {
    return previous.hasSourceOf(next) && next.span().start() - previous.span().end() < TURN_FRAMES;
  }

  private static List<Segment> pieces(Segment segment) {
    List<Segment> pieces = new ArrayList<>();
    Segment rest = segment;
    while (rest.span().length() > MAX_FRAMES) {
      List<float[]> rows = rest.passage().confidences(rest.span());
      int cut =
          rest.span().start()
              + IntStream.rangeClosed(MIN_FRAMES, Math.min(MAX_FRAMES, rows.size() - MIN_FRAMES))
                  .boxed()
                  .max(Comparator.comparingDouble(t -> WindowPacker.pauseScore(rows, t)))
                  .orElseThrow();
      pieces.add(rest.part(rest.span().start(), cut));
      rest = rest.part(cut, rest.span().end());
    }
    pieces.add(rest);
    return pieces;
  }
}
