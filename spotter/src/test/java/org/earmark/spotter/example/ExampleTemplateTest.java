package org.earmark.spotter.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;
import org.earmark.spotter.example.ExampleMatch.Measure;
import org.junit.jupiter.api.Test;

class ExampleTemplateTest {
  private final Random random = new Random(0);
  private final ExampleTemplate cats =
      new ExampleTemplate(
          Stream.of("SIL K AE T S SIL", "SIL SIL K AE AE T S", "SIL SIL", "K AE T S SIL")
              .map(said -> Fixtures.voicing(said, random))
              .toList());

  @Test
  void itFindsItsWordAmongOthers() {
    assertThat(match("B IH T S K AE T S B AH").span()).isEqualTo(new FrameSpan(12, 24));
  }

  @Test
  void anAnchorKeepsTwoOccurrencesApart() {
    Speech twice = Fixtures.voicing("K AE T S K AE T S", random);

    for (int start : List.of(0, 12)) {
      var part = new FrameSpan(start + 3, start + 6);
      assertThat(
              cats.match(Candidate.around(twice, Fixtures.keyword("AE"), part))
                  .orElseThrow()
                  .span())
          .isEqualTo(new FrameSpan(start, start + 12));
    }
  }

  @Test
  void aWindowThatIsTooShortHasNoMatch() {
    Speech speech = Fixtures.voicing("K AE T S", random);

    for (int end : List.of(0, 5)) {
      assertThat(cats.match(Candidate.inside(speech, Fixtures.keyword("K"), new FrameSpan(0, end))))
          .isEmpty();
    }
  }

  @Test
  void aFittedCalibrationRejectsOneWrongPhonemeAndSurvivesItsFile() throws IOException {
    List<ExampleCalibration.Trial> trials = new ArrayList<>();
    for (int n = 0; n < 30; n++) {
      trials.add(new ExampleCalibration.Trial(match("B K AE T S B"), true));
      trials.add(new ExampleCalibration.Trial(match("B K IH T S B"), false));
    }
    var file = new Properties();
    file.load(new StringReader(ExampleCalibration.fit(trials).toText()));

    ExampleCalibration read =
        ExampleCalibration.read(key -> Double.parseDouble(file.getProperty(key)));

    assertThat(read.logOdds(match("B K AE T S B"))).isGreaterThan(2);
    assertThat(read.logOdds(match("B K UW T S B"))).isLessThan(-2);
  }

  @Test
  void aPhonemeThatChangesInTheNoisyCopiesMayChangeInNoisySpeechOnly() {
    Speech clean = Fixtures.voicing("K AE T S", random);
    var plain = new ExampleTemplate(List.of(clean));
    var withCopy =
        new ExampleTemplate(
            List.of(clean.withNoisyCopies(List.of(Fixtures.voicing("K AE T F", random)))));
    Speech noisy = Fixtures.voicing("B K AE T F B", random);

    assertThat(match(withCopy, noisy).span()).isEqualTo(new FrameSpan(3, 15));
    assertThat(match(withCopy, noisy).value(Measure.WORST_PHONEME))
        .isGreaterThan(match(plain, noisy).value(Measure.WORST_PHONEME) + 0.5);

    Speech quiet = Fixtures.voicing("B K AE T F B", random);
    quiet.features()[0] = -100;
    assertThat(match(withCopy, quiet).value(Measure.WORST_PHONEME))
        .isEqualTo(match(plain, quiet).value(Measure.WORST_PHONEME));
  }

  @Test
  void theContoursIgnoreAChannelAndShowAWrongPhoneme() {
    Speech speech = Fixtures.voicing("B K AE T S B", random);
    double right = match(cats, speech).value(Measure.WORST_CONTOUR);
    for (int i = 3; i < speech.features().length; i += Speech.FEATURES) {
      speech.features()[i] = (byte) (speech.features()[i] + 40);
    }

    assertThat(match(cats, speech).value(Measure.WORST_CONTOUR)).isCloseTo(right, within(1e-4));
    assertThat(match("B K IH T S B").value(Measure.WORST_CONTOUR)).isLessThan(right - 0.2);
  }

  private ExampleMatch match(String said) {
    return match(cats, Fixtures.voicing(said, random));
  }

  private static ExampleMatch match(ExampleTemplate template, Speech speech) {
    return template
        .match(Candidate.inside(speech, Fixtures.keyword("K"), new FrameSpan(0, speech.frames())))
        .orElseThrow();
  }
}
