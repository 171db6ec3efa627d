package org.earmark.acoustics.recogniser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.earmark.acoustics.recogniser.whisper.WhisperConfig;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;

/** Up to 30 seconds of segments, one after another, that go through the encoder together. */
final class Window {
  /** Silence between unrelated segments, which may begin or end in the middle of speech. */
  private static final int SEPARATOR_FRAMES = 15;

  /** The phoneme heads are trained at this peak level. */
  private static final float PEAK = 0.5f;

  private static final float MIN_PEAK = 1e-7f;
  private static final float[] SILENCE = silence();

  private final List<Segment> segments = new ArrayList<>();

  /** Each segment's place, in the window's frames. */
  private final List<FrameSpan> places = new ArrayList<>();

  List<Segment> segments() {
    return segments;
  }

  List<FrameSpan> places() {
    return places;
  }

  int frames() {
    return places.isEmpty() ? 0 : places.get(places.size() - 1).end();
  }

  /** How many frames of a segment would fit. It may be negative. */
  int roomFor(Segment segment) {
    return WhisperConfig.WINDOW_FRAMES - startOf(segment);
  }

  void add(Segment segment) {
    int start = startOf(segment);
    places.add(new FrameSpan(start, start + segment.span().length()));
    segments.add(segment);
  }

  /** The segments of each source lose their offset, and are brought to one peak level together. */
  float[] samples() {
    float[] samples = new float[frames() * Passage.FRAME_SAMPLES];
    for (int n = 0; n < segments.size(); n++) {
      Segment segment = segments.get(n);
      segment.passage().copySamples(segment.span(), samples, places.get(n).start());
    }
    for (int first = 0, end; first < segments.size(); first = end) {
      end = first + 1;
      while (end < segments.size() && segments.get(end).hasSourceOf(segments.get(first))) {
        end++;
      }
      normalise(samples, places.subList(first, end));
    }
    return samples;
  }

  /** The best that the passages have for each of the window's frames. */
  List<float[]> confidences() {
    List<float[]> rows = new ArrayList<>();
    for (int n = 0; n < segments.size(); n++) {
      rows.addAll(Collections.nCopies(places.get(n).start() - rows.size(), SILENCE));
      rows.addAll(segments.get(n).passage().confidences(segments.get(n).span()));
    }
    return rows;
  }

  /** Takes a row for each frame. A retry keeps the confidences from its first encoding. */
  void setConfidences(List<float[]> rows) {
    for (int n = 0; n < segments.size(); n++) {
      Segment segment = segments.get(n);
      if (!segment.isRetry()) {
        List<float[]> own = rows.subList(places.get(n).start(), places.get(n).end());
        segment.passage().setConfidences(segment.span().start(), own);
      }
    }
  }

  private int startOf(Segment next) {
    if (segments.isEmpty()) {
      return 0;
    }
    Segment last = segments.get(segments.size() - 1);
    return frames() + (last.hasSourceOf(next) && !last.isRetry() ? 0 : SEPARATOR_FRAMES);
  }

  private static void normalise(float[] samples, List<FrameSpan> parts) {
    double sum = 0;
    float least = Float.POSITIVE_INFINITY;
    float largest = Float.NEGATIVE_INFINITY;
    for (FrameSpan part : parts) {
      for (int i = firstSample(part); i < endSample(part); i++) {
        sum += samples[i];
        least = samples[i] < least ? samples[i] : least;
        largest = samples[i] > largest ? samples[i] : largest;
      }
    }
    int count = parts.stream().mapToInt(FrameSpan::length).sum() * Passage.FRAME_SAMPLES;
    float mean = (float) (sum / count);
    float gain = PEAK / Math.max(Math.max(largest - mean, mean - least), MIN_PEAK);
    for (FrameSpan part : parts) {
      for (int i = firstSample(part); i < endSample(part); i++) {
        samples[i] = (samples[i] - mean) * gain;
      }
    }
  }

  private static int firstSample(FrameSpan part) {
    return part.start() * Passage.FRAME_SAMPLES;
  }

  private static int endSample(FrameSpan part) {
    return part.end() * Passage.FRAME_SAMPLES;
  }

  private static float[] silence() {
    float[] row = new float[Posteriorgram.COLUMNS];
    Arrays.fill(row, -10);
    row[Phoneme.SIL.column()] = 0;
    return row;
  }
}
