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

    /** The phonetic similarity over the worst 100 ms, which shows one wrong phoneme. */
    WORST_PHONEME,
    /** Both similarities over the worst 240 ms. Loud frames count most, as they survive noise. */
    WORST_SYLLABLE,
    /** The cost of the alignment's steps. */
    WARPING,
    /** The logarithm of the template's length, against 600 ms, within a factor of three. */
    LENGTH,
    /** 1 if the template is made of several examples. */
    SEVERAL,
    /** How sure the network was of the template's phonemes. */
    TEMPLATE_SHARPNESS,
    /** How much silence the template has, and the speech. */
    TEMPLATE_SILENCE,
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
  private static final int BOUNDARY_SLACK_FRAMES = 2;
  private static final double CEPSTRAL_WEIGHT = 3;
  private static final double MAX_LOG_ODDS = 12;

  /** A frame that is this much quieter, about 7 dB, counts 1/e as much. */
  private static final double LOUDNESS_SCALE = 60;

  /** A quiet stretch is drawn towards the keyword's mean, as if it had this many frames more. */
  private static final double PRIOR_FRAMES = 1.5;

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

  /** Takes the two similarities and the loudness of each of the template's frames. */
  void measureFrames(double[] phonetic, double[] cepstral, float[] loudness) {
    int count = loudness.length;
    double loudest = IntStream.range(0, count).mapToDouble(s -> loudness[s]).max().orElseThrow();
    double[] weights = new double[count];
    double[] ones = new double[count];
    double[] both = new double[count];
    for (int s = 0; s < count; s++) {
      weights[s] = Math.exp((loudness[s] - loudest) / LOUDNESS_SCALE);
      ones[s] = 1;
      both[s] = phonetic[s] + CEPSTRAL_WEIGHT * cepstral[s];
    }
    values.put(Measure.PHONETIC, mean(phonetic, weights));
    values.put(Measure.CEPSTRAL, mean(cepstral, weights));

    values.put(Measure.WORST_PHONEME, worstMean(phonetic, ones, PHONEME_FRAMES, 0));
    values.put(Measure.WORST_SYLLABLE, worstMean(both, weights, SYLLABLE_FRAMES, PRIOR_FRAMES));
  }

  void measureTemplate(Frames template, int examples, Warping warping) {
    var whole = new FrameSpan(0, template.count());
    values.put(Measure.WARPING, warping.cost());
    values.put(
        Measure.LENGTH,
        Math.log(
            Math.max(TYPICAL_FRAMES / 3.0, Math.min(template.count(), 3 * TYPICAL_FRAMES))
                / TYPICAL_FRAMES));
    values.put(Measure.SEVERAL, examples > 1 ? 1.0 : 0.0);
    values.put(Measure.TEMPLATE_SHARPNESS, template.sharpness());
    values.put(Measure.TEMPLATE_SILENCE, template.silence(whole));
  }

  /** Takes the speech, a window of it, and this match's span in that window. */
  void measureSpeech(Speech speech, Frames window, FrameSpan inWindow) {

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

  private static double mean(double[] scores, double[] weights) {
    return LogisticRegression.dot(scores, weights) / Arrays.stream(weights).sum();
  }

  /** Returns the lowest weighted mean of a run of frames. */
  private static double worstMean(
      double[] scores, double[] weights, int frames, double priorFrames) {
    double sum = priorFrames * mean(scores, weights);
    double mass = priorFrames;
    double worst = Double.POSITIVE_INFINITY;
    for (int s = 0; s < scores.length; s++) {
      sum += weights[s] * scores[s] - (s < frames ? 0 : weights[s - frames] * scores[s - frames]);
      mass += weights[s] - (s < frames ? 0 : weights[s - frames]);
      if (s >= Math.min(frames, scores.length) - 1) {
        worst = Math.min(worst, sum / mass);
      }
    }
    return worst;
  }
}
