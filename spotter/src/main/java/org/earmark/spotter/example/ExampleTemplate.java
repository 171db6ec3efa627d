package org.earmark.spotter.example;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;

/**
 * The average of a keyword's spoken examples, frame by frame. It starts as the example of median
 * length, and all of them are then aligned with it and averaged (DTW barycentre averaging).
 */
public final class ExampleTemplate {
  private static final int AVERAGINGS = 2;

  /** About 7 dB. A frame this near the loudest is speech, even if the network heard none. */
  private static final int LOUD_RANGE = 60;

  /** How far past a candidate's window a match may reach. */
  private static final int MARGIN_FRAMES = 4;

  private final Frames frames;
  private final int examples;

  /** The examples need every column. Those without speech are left out, and one must have some. */
  public ExampleTemplate(List<Speech> spoken) {
    List<Frames> wholes = new ArrayList<>();
    List<Frames> words = new ArrayList<>();
    for (Speech speech : spoken) {
      SpokenExamples.speechSpan(speech)
          .ifPresent(
              heard -> {
                wholes.add(Frames.of(speech, new FrameSpan(0, speech.frames())));
                words.add(Frames.of(speech, withLoudFrames(heard, speech)));
              });
    }
    if (words.isEmpty()) {
      throw new IllegalArgumentException("no example holds any speech");
    }
    words.sort(Comparator.comparingInt(Frames::count));
    Frames average = words.get(words.size() / 2);
    for (int round = 0; round < AVERAGINGS && wholes.size() > 1; round++) {
      average = average(average, wholes);
    }
    average.normalisePosteriors();
    frames = average;
    examples = wholes.size();
  }

  /** Returns the number of its frames. */
  public int length() {
    return frames.count();
  }

  /**
   * Finds the best match in a candidate's window. An anchored window is first widened to hold the
   * whole template, because the phonemes that led to it may be only a part of the keyword.
   */
  public Optional<ExampleMatch> match(Candidate candidate) {
    Speech speech = candidate.speech();
    FrameSpan window = candidate.window();
    int anchor = candidate.anchor();
    if (anchor != Candidate.ANYWHERE) {
      FrameSpan wide =
          window.widen(MARGIN_FRAMES + Math.max(5 * length() / 4 - window.length(), 0));
      window = new FrameSpan(wide.start(), Math.min(wide.end(), speech.frames()));
      anchor -= window.start();
    }
    // Nobody says a keyword more than twice as fast.
    if (2 * window.length() < length() || anchor >= window.length()) {
      return Optional.empty();
    }
    Frames heard = Frames.of(speech, window);
    var similarity = new Similarity(frames, heard);
    Warping warping = Warping.best(similarity.combined(), anchor);
    FrameSpan span = warping.span().shift(window.start());
    var match = new ExampleMatch(span);
    match.measureFrames(
        warping.along(similarity.phonetic), warping.along(similarity.cepstral), frames.loudness);
    match.measureTemplate(frames, examples, warping);
    match.measureSpeech(speech, heard, warping.span());
    return Optional.of(match);
  }

  private static Frames average(Frames template, List<Frames> examples) {
    Frames sum = Frames.zeros(template.count());
    for (Frames example : examples) {
      List<FrameSpan> spans =
          Warping.best(new Similarity(template, example).combined(), Candidate.ANYWHERE).spans();
      for (int s = 0; s < spans.size(); s++) {
        FrameSpan span = spans.get(s);
        for (int t = span.start(); t < span.end(); t++) {
          sum.add(s, example, t, 1f / (span.length() * examples.size()));
        }
      }
    }
    return sum;
  }

  private static FrameSpan withLoudFrames(FrameSpan heard, Speech speech) {
    var levels = IntStream.range(0, speech.frames()).map(speech::loudness).summaryStatistics();
    int loud = Math.max(levels.getMax() - LOUD_RANGE, (levels.getMax() + levels.getMin()) / 2);
    return IntStream.range(0, speech.frames())
        .filter(t -> speech.loudness(t) > loud)
        .mapToObj(t -> new FrameSpan(t, t + 1))
        .reduce(heard, FrameSpan::union);
  }
}
