package org.earmark.spotter;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.earmark.spotter.baseline.Cepstra;
import org.earmark.spotter.baseline.GaussianTemplate;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * A keyword enrolled from spoken examples, as in the voice-activation paper: a left-to-right model
 * with one Gaussian a state on normalised cepstra and their Δ, and durations from its own
 * alignments. It is speaker-dependent, and works in any language.
 *
 * <p>Clips and live audio are matched on the paper's own features. An index lacks those, so its
 * speech is matched by a second model, on the cepstra that it stores.
 */
public final class Template {
  /**
   * The score that gives a confidence of 0.5. It is fixed, because enrolment has no negative
   * examples to calibrate on.
   */
  private static final double THRESHOLD_SCORE = -5.5;

  /** With rank scores, the confidence is 0.5 at this fraction of the examples' own mean score. */
  private static final double THRESHOLD_RATIO = 0.6;

  private static final double SLOPE = 2;

  private final GaussianTemplate onStored;

  /** Empty if an example came from an index. */
  private final Optional<GaussianTemplate> onMelCepstra;

  /** Each example is the keyword alone, with or without silence around it. */
  public Template(List<Speech> spoken) {
    onStored = train(spoken, Cepstra::normalised);
    onMelCepstra =
        spoken.stream().allMatch(speech -> speech.melCepstra().isPresent())
            ? Optional.of(train(spoken, speech -> speech.melCepstra().orElseThrow()))
            : Optional.empty();
  }

  /**
   * Returns a spotter that searches for this template and ignores a candidate's phonemes. The name
   * must be that of a Viterbi search.
   */
  public Spotter spotter(SpotterName name) {
    if (!name.isViterbi() || name.needsBaselines()) {
      throw new IllegalArgumentException(name + " cannot search for a template");
    }
    Spotter stored = spotter(onStored, Cepstra::normalised, name);
    Optional<Spotter> live =
        onMelCepstra.map(
            model -> spotter(model, speech -> speech.melCepstra().orElseThrow(), name));
    return candidate ->
        live.filter(s -> candidate.speech().melCepstra().isPresent())
            .orElse(stored)
            .judge(candidate);
  }

  private static Spotter spotter(
      GaussianTemplate model, Function<Speech, float[][]> frontEnd, SpotterName name) {
    double threshold =
        name.has(SpotterName.Switch.RANKS)
            ? THRESHOLD_RATIO * model.ownScore(name)
            : THRESHOLD_SCORE;
    return candidate ->
        model
            .best(steps(frontEnd.apply(candidate.speech()), candidate.window()), name)
            .map(
                found -> {
                  var span =
                      new FrameSpan(found.span().start() / 2, (found.span().end() + 1) / 2)
                          .shift(candidate.window().start());
                  return new Spotter.Detection(
                      Collections.nCopies(candidate.keyword().words().size(), span),
                      LogisticRegression.sigmoid(SLOPE * (found.score() - threshold)));
                });
  }

  private static GaussianTemplate train(List<Speech> spoken, Function<Speech, float[][]> frontEnd) {
    return new GaussianTemplate(
        spoken.stream()
            .map(
                speech ->
                    steps(
                        frontEnd.apply(speech),
                        SpokenExamples.speechSpan(speech)
                            .orElse(new FrameSpan(0, speech.frames()))))
            .toList());
  }

  private static float[][] steps(float[][] data, FrameSpan frames) {
    return Cepstra.columns(data, 2 * frames.start(), 2 * frames.end());
  }
}
