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
 * length, and all of them are then aligned with it and averaged (DTW barycentre averaging). For
 * speech in noise their noisy copies are averaged in too, so it expects less of the sounds that
 * noise hides.
 */
public final class ExampleTemplate {
  /** About 7 dB. A frame this near the loudest is speech, even if the network heard none. */
  private static final int LOUD_RANGE = 60;

  /** How far past a candidate's window a match may reach. */
  private static final int MARGIN_FRAMES = 4;

  /**
   * Speech is in a quiet place if a frame near it is about 9 dB below the mean level. Noise fills
   * in such pauses and stops.
   */
  private static final int QUIET_LOUDNESS = -80;

  private static final int QUIET_RADIUS_FRAMES = 15;

  /** The template for quiet places, or the one for noisy places. */
  private record Version(Frames frames, Contours contours) {}

  private final Version forQuiet;
  private final Version forNoise;
  private final int examples;
  private final FrameWeights weights;

  /** The examples need every column. Those without speech are left out, and one must have some. */
  public ExampleTemplate(List<Speech> spoken) {
    List<Speech> heard = new ArrayList<>();
    List<Frames> words = new ArrayList<>();
    for (Speech speech : spoken) {
      SpokenExamples.speechSpan(speech)
          .ifPresent(
              span -> {
                heard.add(speech);
                words.add(Frames.of(speech, withLoudFrames(span, speech)));
              });
    }
    if (words.isEmpty()) {
      throw new IllegalArgumentException("no example holds any speech");
    }
    words.sort(Comparator.comparingInt(Frames::count));
    List<Frames> wholes =
        heard.stream().map(speech -> Frames.of(speech, new FrameSpan(0, speech.frames()))).toList();
    Frames rough = average(words.get(words.size() / 2), wholes, wholes);
    Frames plain = average(rough, wholes, wholes);
    examples = heard.size();
    weights = new FrameWeights(plain.loudness);
    forQuiet = version(plain, weights);
    forNoise =
        version(
            average(rough, wholes, heard.stream().map(Frames::withNoisyCopies).toList()), weights);
  }

  private static Version version(Frames average, FrameWeights weights) {
    average.normalisePosteriors();
    return new Version(average, new Contours(average, weights));
  }

  /** Returns the number of its frames. */
  public int length() {
    return forQuiet.frames().count();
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
    boolean quiet = isQuiet(speech, window);
    Version version = quiet ? forQuiet : forNoise;
    var similarity = new Similarity(version.frames(), heard);
    Warping warping = Warping.best(similarity.combined(), anchor);
    FrameSpan span = warping.span().shift(window.start());
    var match = new ExampleMatch(span);
    match.measureFrames(
        warping.along(similarity.phonetic),
        warping.along(similarity.cepstral),
        version.contours().similarity(heard, warping),
        weights);
    match.measureTemplate(version.frames(), examples, warping, weights);
    match.measureSpeech(speech, heard, warping.span(), quiet);
    return Optional.of(match);
  }

  private static boolean isQuiet(Speech speech, FrameSpan window) {
    FrameSpan near = window.widen(QUIET_RADIUS_FRAMES);
    return IntStream.range(near.start(), Math.min(near.end(), speech.frames()))
        .anyMatch(t -> speech.loudness(t) < QUIET_LOUDNESS);
  }

  /** Aligns each example with a template, and averages the same frames of its values. */
  private static Frames average(Frames template, List<Frames> examples, List<Frames> values) {
    Frames sum = Frames.zeros(template.count());
    for (int n = 0; n < examples.size(); n++) {
      float[][] scores = new Similarity(template, examples.get(n)).combined();
      List<FrameSpan> spans = Warping.best(scores, Candidate.ANYWHERE).spans();
      for (int s = 0; s < spans.size(); s++) {
        FrameSpan span = spans.get(s);
        for (int t = span.start(); t < span.end(); t++) {
          sum.add(s, values.get(n), t, 1f / (span.length() * examples.size()));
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
