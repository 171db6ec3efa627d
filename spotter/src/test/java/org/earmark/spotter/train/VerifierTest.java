package org.earmark.spotter.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.Fixtures;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.Verifier;
import org.earmark.spotter.confidence.VerifierFeatures;
import org.earmark.spotter.model.SpotterModelFormat;
import org.earmark.spotter.model.SpotterParameters;
import org.earmark.spotter.scoring.Alignment;
import org.earmark.spotter.scoring.Evidence;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.MaxAlignment;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Weights;

class VerifierTest {
  private static final Pronunciation CATS = Fixtures.keyword("K AE T S");
  private static final Weights WEIGHTS = new Weights(Feature.forcedAlignment(), true);

  /** A calibration that gives every candidate even odds. */
  private static final Calibration EVEN_ODDS =
      Calibration.of(new double[Calibration.PLAIN_TERMS + 1]);

  @Property(seed = "1", tries = 30)
  void theGradientIsThatOfSmallSteps(@ForAll long seed) {
    var random = new Random(seed);
    Verifier verifier = random(random, 0.1);
    VerifierFeatures features =
        verifier.standardised(
            features(random, Fixtures.randomKeyword(random, 1 + random.nextInt(20))));
    double calibrated = -7.5 + 9 * random.nextDouble();
    float[][] gradient = Verifier.newRows();
    verifier.new ForwardPass(features, calibrated).addGradient(gradient, 1);

    for (int row = 0; row < Verifier.ROWS; row++) {
      int h = random.nextInt(gradient[row].length);
      float weight = verifier.weights[row][h];
      double[] around = new double[3];
      for (int side : new int[] {-1, 1, 0}) {
        verifier.weights[row][h] = weight + side * 1e-3f;
        around[side + 1] = verifier.new ForwardPass(features, calibrated).logOdds;
      }
      // Where a unit turns on within the step, the slopes on its two sides differ.
      double left = (around[1] - around[0]) / 1e-3;
      double right = (around[2] - around[1]) / 1e-3;
      assertThat((double) gradient[row][h])
          .isBetween(Math.min(left, right) - 0.003, Math.max(left, right) + 0.003);
    }
  }

  @Property(seed = "2", tries = 30)
  void noWeightsMoveTheLogOddsFarOrChangeThoseBelowTheMinimum(@ForAll long seed) {
    var random = new Random(seed);
    Verifier verifier = random(random, 50);
    Candidate candidate = candidate(Fixtures.randomSpeech(random, 30), CATS);
    Evidence evidence = Evidence.of(candidate, PhonemeStatistics.UNTRAINED);
    Alignment alignment = MaxAlignment.align(candidate, evidence, WEIGHTS).orElseThrow();

    assertThat(verifier.logOdds(evidence, alignment, 1)).isBetween(-5.0, 7.0);
    assertThat(verifier.logOdds(evidence, alignment, -9)).isEqualTo(-9);
  }

  @Example
  void learnsWhatTheCalibrationCannotTellAndSurvivesBeingWritten() {
    var random = new Random(0);
    var trainer = new VerifierTrainer(PhonemeStatistics.UNTRAINED, WEIGHTS, EVEN_ODDS);

    Optional<Verifier> verifier =
        trainer.train(keywords(300, random), keywords(100, random), List.of(), line -> {});

    String text = textOf(verifier.orElseThrow());
    SpotterModel read = SpotterModel.parse(text);
    assertThat(read.toText()).isEqualTo(text);
    assertThat(confidence(read, "SIL K AE T S SIL", random)).isGreaterThan(0.9);
    assertThat(confidence(read, "SIL K AE T SIL SIL", random)).isLessThan(0.1);
    assertThatThrownBy(() -> SpotterModel.parse(text + "verifier.bias = 1 2"))
        .hasMessageStartingWith("verifier.bias must be 32");
  }

  @Example
  void isLeftOutWhereItDoesNotHelpOrCannotBeChecked() {
    var random = new Random(0);
    var trainer = new VerifierTrainer(PhonemeStatistics.UNTRAINED, WEIGHTS, EVEN_ODDS);
    List<Examples> contrary =
        keywords(100, random).stream().map(k -> new Examples(k.negatives, k.positives, 1)).toList();

    assertThat(trainer.train(keywords(300, random), contrary, List.of(), line -> {})).isEmpty();
    List<String> lines = new ArrayList<>();
    assertThat(trainer.train(keywords(30, random), keywords(10, random), List.of(), lines::add))
        .isEmpty();
    assertThat(
            trainer.train(
                keywords(300, random), keywords(10, random), keywords(30, random), lines::add))
        .isEmpty();
    assertThat(lines).hasSize(2).allMatch(line -> line.contains("needs 300 right hits"));
  }

  @Example
  void withSpeechOfItsOwnTheOtherSpeechChangesOnlyItsOutput() {
    var random = new Random(0);
    var trainer = new VerifierTrainer(PhonemeStatistics.UNTRAINED, WEIGHTS, EVEN_ODDS);
    List<Examples> own = keywords(300, random);
    Supplier<Verifier> fitting =
        () ->
            trainer
                .train(keywords(250, random), keywords(50, random), own, line -> {})
                .orElseThrow();

    Verifier first = fitting.get();
    Verifier second = fitting.get();

    assertThat(first.scales).isDeepEqualTo(second.scales);
    assertThat(Arrays.copyOf(first.weights, Verifier.OUTPUT))
        .isDeepEqualTo(Arrays.copyOf(second.weights, Verifier.OUTPUT));
    assertThat(first.weights[Verifier.OUTPUT]).isNotEqualTo(second.weights[Verifier.OUTPUT]);
    assertThat(first.weights[Verifier.DIRECT]).isNotEqualTo(second.weights[Verifier.DIRECT]);
  }

  @Example
  void aFileWithoutDirectWeightsIsReadWithNone() {
    Verifier verifier = random(new Random(0), 0.1);
    String whole = textOf(verifier);
    String without = whole.replaceAll("(?m)^verifier\\.(offset|\\S+\\.direct) = .*\n", "");
    Arrays.fill(verifier.weights[Verifier.DIRECT], 0);

    assertThat(SpotterModel.parse(whole).toText()).isEqualTo(whole);
    assertThat(SpotterModel.parse(without).toText())
        .isEqualTo(textOf(verifier))
        .isNotEqualTo(whole);
  }

  @Example
  void aKeyThatIsNotKnownIsRefused() {
    String text =
        "format = 1\nlearned.weight.confidence = 1\nlearned.calibration = 0 0 1 0 0 0 0 0 0\n";

    assertThat(SpotterModel.parse(text).toText()).contains("learned.weight.confidence");
    assertThatThrownBy(() -> SpotterModel.parse(text + "learned.weight.confidense = 1\n"))
        .hasMessageContaining("'learned.weight.confidense'");
    assertThatThrownBy(() -> SpotterModel.parse(text + "verifier.each.fair.direct = 1\n"))
        .hasMessageContaining("'verifier.each.fair.direct'");
  }

  private static String textOf(Verifier verifier) {
    String key = SpotterName.DEFAULT.key();
    return SpotterModelFormat.of(
        new SpotterParameters(
            PhonemeStatistics.UNTRAINED,
            Map.of(key, WEIGHTS),
            Map.of(key, EVEN_ODDS),
            Optional.of(verifier),
            Optional.empty()));
  }

  private static double confidence(SpotterModel model, String said, Random random) {
    return model
        .spotter()
        .judge(candidate(Fixtures.saying(said, random, 0.5), CATS))
        .orElseThrow()
        .confidence();
  }

  private static List<Examples> keywords(int count, Random random) {
    Function<String, List<Examples.Place>> examples =
        said ->
            List.of(
                new Examples.Place(List.of(candidate(Fixtures.saying(said, random, 0.5), CATS))));
    return Stream.generate(
            () ->
                new Examples(
                    examples.apply("SIL K AE T S SIL"), examples.apply("SIL K AE T SIL SIL"), 1))
        .limit(count)
        .toList();
  }

  private static VerifierFeatures features(Random random, Pronunciation keyword) {
    Candidate candidate = candidate(Fixtures.randomSpeech(random, 60), keyword);
    Evidence evidence = Evidence.of(candidate, PhonemeStatistics.UNTRAINED);
    return VerifierFeatures.of(
        evidence, MaxAlignment.align(candidate, evidence, WEIGHTS).orElseThrow(), 0);
  }

  private static Candidate candidate(Speech speech, Pronunciation keyword) {
    return Candidate.inside(speech, keyword, new FrameSpan(0, speech.frames()));
  }

  private static Verifier random(Random random, double spread) {
    float[][] weights = Verifier.newRows();
    for (float[] row : weights) {
      for (int h = 0; h < row.length; h++) {
        row[h] = (float) (spread * random.nextGaussian());
      }
    }
    return new Verifier(
        weights,
        Stream.generate(() -> new float[] {0, 0.3f})
            .limit(Verifier.INPUTS)
            .toArray(float[][]::new));
  }
}
