package org.earmark.spotter.example;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * Spots an enrolled keyword by its template and its pronunciations together. It ignores a
 * candidate's own phonemes, and needs every column of its speech.
 *
 * @param phonemes the default spotter, fitted to the network that analysed the speech
 */
public record ExampleSpotter(
    ExampleTemplate template,
    List<Pronunciation> pronunciations,
    Spotter phonemes,
    ExampleCalibration calibration)
    implements Spotter {
  /** Below these log-odds from the template alone, the pronunciations are not worth their time. */
  private static final double HOPELESS = -8;

  @Override
  public Optional<Detection> judge(Candidate candidate) {
    return template
        .match(candidate)
        .map(
            match -> {
              if (calibration.logOdds(match) > HOPELESS) {
                addPronunciations(match, candidate.speech());
              }
              return new Detection(
                  Collections.nCopies(candidate.keyword().words().size(), match.span()),
                  LogisticRegression.sigmoid(calibration.logOdds(match)));
            });
  }

  /** Returns the best match with all its measures, for fitting a calibration. */
  public Optional<ExampleMatch> measure(Candidate candidate) {
    Optional<ExampleMatch> match = template.match(candidate);
    match.ifPresent(found -> addPronunciations(found, candidate.speech()));
    return match;
  }

  private void addPronunciations(ExampleMatch match, Speech speech) {
    match.measurePronunciations(
        pronunciations.stream()
            .flatMap(said -> phonemes.judge(Candidate.around(speech, said, match.span())).stream())
            .mapToDouble(Detection::confidence)
            .max()
            .orElse(0));
  }
}
