package org.earmark.spotter.example;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.wordloop.WordLoopScores;

/** A place where a template was aligned, and the measures that its confidence is made from. */
public final class ExampleMatch {
  /** The measures. {@code example.properties} names them in lower case. */
  public enum Measure {
    /** Always 1. */
    BIAS,
    /** The mean phonetic and cepstral {@link Similarity}, in which loud frames count most. */
    PHONETIC,
    CEPSTRAL,
    /** The same for the {@link Contours}. */
    CONTOUR,

    /** The phonetic similarity over the worst 100 ms, which shows one wrong phoneme. */
    WORST_PHONEME,
    /**
     * The phonetic and cepstral similarities over the worst 240 ms. Loud frames count most, as they
     * survive noise.
     */
    WORST_SYLLABLE,
    WORST_CONTOUR,
    /** The worst syllable times the contours' similarity, which is high in the same voice. */
    WORST_SYLLABLE_BY_CONTOUR,
    /** The cost of the alignment's steps. */
    WARPING,
    /** The logarithm of the template's length, against 600 ms, within a factor of three. */
    LENGTH,
    /** The same against 800 ms, and 0 for a longer template. */
    SHORTNESS,
    /** Its product with the phonetic similarity, which is weaker evidence for a short keyword. */
    PHONETIC_BY_SHORTNESS,
    /** 1 if the template is made of several examples. */
    SEVERAL,
    /** How alike the cepstra of its examples and their copies are, which bounds any match's. */
    TEMPLATE_AGREEMENT,
    /** 1 if the speech is in a quiet place, where the template has no noisy copies. */
    QUIET,
    /** How much silence the speech has. */
    SILENCE,
    /** The word loop's mean cost for the speech. */
    BACKGROUND,
    /** The word loop's cost for word boundaries at both ends. */
    BOUNDARIES,

    /**
     * The phoneme spotter's log-odds for the examples' pronunciations, less their floor, in tens.
     */
    PRONUNCIATIONS
  }

  private static final int PHONEME_FRAMES = 5;
  private static final int SYLLABLE_FRAMES = 12;
  private static final int TYPICAL_FRAMES = 30;
  private static final int LONG_FRAMES = 40;
  private static final int BOUNDARY_SLACK_FRAMES = 2;
  private static final double CEPSTRAL_WEIGHT = 3;
  private static final double MAX_LOG_ODDS = 12;

  private final FrameSpan span;
  private final Map<Measure, Double> values = new EnumMap<>(Measure.class);

  ExampleMatch(FrameSpan span) {
    this.span = span;
    values.put(Measure.BIAS, 1.0);
  }

  public FrameSpan span() {
    return span;
  }

  /** Returns a measure, which is 0 until it has been taken. */
  public double value(Measure measure) {
    return values.getOrDefault(measure, 0.0);
  }

  /** Takes the three similarities of each of the template's frames. */
  void measureFrames(double[] phonetic, double[] cepstral, double[] contour, FrameWeights weights) {
    double[] both = new double[phonetic.length];
    Arrays.setAll(both, s -> phonetic[s] + CEPSTRAL_WEIGHT * cepstral[s]);
    values.put(Measure.PHONETIC, weights.mean(phonetic));
    values.put(Measure.CEPSTRAL, weights.mean(cepstral));
    values.put(Measure.CONTOUR, weights.mean(contour));
    values.put(Measure.WORST_PHONEME, FrameWeights.worstPlainMean(phonetic, PHONEME_FRAMES));
    values.put(Measure.WORST_SYLLABLE, weights.worstMean(both, SYLLABLE_FRAMES));
    values.put(Measure.WORST_CONTOUR, weights.worstMean(contour, SYLLABLE_FRAMES));
    values.put(
        Measure.WORST_SYLLABLE_BY_CONTOUR, value(Measure.WORST_SYLLABLE) * value(Measure.CONTOUR));
  }

  /** Follows {@link #measureFrames}. */
  void measureTemplate(Frames template, int examples, Warping warping, FrameWeights weights) {
    values.put(Measure.WARPING, warping.cost());
    values.put(
        Measure.LENGTH,
        Math.log(
            Math.max(TYPICAL_FRAMES / 3.0, Math.min(template.count(), 3 * TYPICAL_FRAMES))
                / TYPICAL_FRAMES));
    double shortness =
        Math.min(value(Measure.LENGTH) - Math.log((double) LONG_FRAMES / TYPICAL_FRAMES), 0);
    values.put(Measure.SHORTNESS, shortness);
    values.put(Measure.PHONETIC_BY_SHORTNESS, shortness * value(Measure.PHONETIC));
    values.put(Measure.SEVERAL, examples > 1 ? 1.0 : 0.0);
    values.put(
        Measure.TEMPLATE_AGREEMENT,
        weights.mean(
            IntStream.range(0, template.count()).mapToDouble(template::agreement).toArray()));
  }

  /** Takes the speech, a window of it, and this match's span in that window. */
  void measureSpeech(Speech speech, Frames window, FrameSpan inWindow, boolean quiet) {
    values.put(Measure.QUIET, quiet ? 1.0 : 0.0);
    values.put(Measure.SILENCE, window.silence(inWindow));
    values.put(
        Measure.BACKGROUND,
        IntStream.range(span.start(), span.end())
                .mapToDouble(t -> WordLoopScores.backgroundCost(speech.loop(), t))
                .sum()
            / span.length());
    values.put(
        Measure.BOUNDARIES, boundaryCost(speech, span.start()) + boundaryCost(speech, span.end()));
  }

  /** Takes the phoneme spotter's confidence at this place. */
  void measurePronunciations(double confidence) {
    double logOdds =
        Math.max(-MAX_LOG_ODDS, Math.min(LogisticRegression.logOdds(confidence), MAX_LOG_ODDS));
    values.put(Measure.PRONUNCIATIONS, (logOdds + MAX_LOG_ODDS) / 10);
  }

  private static double boundaryCost(Speech speech, int frame) {
    return Math.log1p(
        IntStream.rangeClosed(frame - BOUNDARY_SLACK_FRAMES, frame + BOUNDARY_SLACK_FRAMES)
            .map(t -> Math.max(0, Math.min(t, speech.frames() - 1)))
            .mapToDouble(t -> WordLoopScores.boundaryCost(speech.loop(), t))
            .min()
            .orElseThrow());
  }
}
