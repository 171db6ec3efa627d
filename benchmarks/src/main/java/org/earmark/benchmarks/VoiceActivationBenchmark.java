package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.acoustics.frontend.Mfcc;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.baseline.Cepstra;
import org.earmark.spotter.baseline.GaussianTemplate;
import org.earmark.spotter.baseline.ScoredSpan;

/**
 * Repeats the voice-activation paper's experiment on the test speakers' {@link DigitStrings}. Each
 * keyword's template is tried on its own nine test clips, and on a sample of the other keywords'.
 */
final class VoiceActivationBenchmark {
  private static final int NEGATIVES = 24;
  private static final int MARGIN_STEPS = 2 * Samples.MARGIN / MelBands.FRAME_SAMPLES;
  private static final List<String> SPOTTERS =
      List.of(
          "viterbi+free",
          "viterbi",
          "viterbi+ranks",
          "viterbi+free+ranks",
          "viterbi-exact+free+ranks");

  /** The first three spotters are the paper's main comparison. */
  private static final int MAIN = 3;

  private interface FrontEnd {
    float[][] of(float[] samples) throws IOException;
  }

  /** A spotter's scores against all other keywords, and against those with no digit in common. */
  private record Scores(Detections all, Detections unlike) {}

  private final Path digits;
  private final List<DigitStrings> names;
  private final Noise noise;
  private final List<Scores> inNoise;

  VoiceActivationBenchmark(Path speech) throws IOException {
    digits = speech.resolve("digits");
    names = DigitStrings.of(digits, DigitStrings.TEST_SPEAKERS, DigitStrings.NAME_DIGITS);
    noise = new Noise(speech.resolve("noise.flac"));
    inNoise = trial(names, Optional.of(noise), Mfcc::of, SPOTTERS.size());
  }

  /** The paper's Tables 1 and 2, at 95% detection. */
  Table falseAccepts() throws IOException {
    List<Scores> clean = trial(names, Optional.empty(), Mfcc::of, MAIN);
    List<String> scores =
        List.of(
            "Likelihoods",
            "With durations",
            "With durations and ranks",
            "Ranks alone",
            "Ranks alone, exact search");
    List<String> paperClean = List.of("0.01%", "0.03%", "0.00%", "", "");
    List<String> paperNoisy = List.of("16.05%", "1.34%", "0.75%", "10.35%", "11.07%");
    var table =
        new Table("Scores", "Spotter", "Clean", "The paper, clean", "5 dB", "The paper, 5 dB");
    for (int n = 0; n < SPOTTERS.size(); n++) {
      table.row(
          scores.get(n),
          "`" + SPOTTERS.get(n) + "`",
          n < MAIN ? clean.get(n).all().falseAccepts() : "",
          paperClean.get(n),
          inNoise.get(n).all().falseAccepts(),
          paperNoisy.get(n));
    }
    return table;
  }

  /** Changes the trial in noise, one or two conditions at a time. */
  Table differences() throws IOException {
    var table = new Table("Change", "Likelihoods", "With durations", "With durations and ranks");
    Optional<Noise> household = Optional.of(noise);
    row(table, "None", inNoise, Scores::all);
    row(
        table,
        "Single digits as keywords",
        trial(DigitStrings.of(digits, DigitStrings.TEST_SPEAKERS, 1), household, Mfcc::of, MAIN),
        Scores::all);
    row(
        table,
        "No sliding normalisation",
        trial(names, household, Mfcc::unnormalised, MAIN),
        Scores::all);
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      FrontEnd stored = samples -> Cepstra.normalised(analyser.speech(samples));
      row(
          table,
          "The index's 12 cepstra every 20 ms",
          trial(names, household, stored, MAIN),
          Scores::all);
    }
    row(table, "Other keywords share no digit", inNoise, Scores::unlike);
    List<Scores> inRumble = trial(names, Optional.of(Noise.rumble()), Mfcc::of, MAIN);
    row(table, "Low rumble as the noise", inRumble, Scores::all);
    row(table, "Low rumble, and no shared digit", inRumble, Scores::unlike);
    return table;
  }

  private static void row(
      Table table, String change, List<Scores> scores, Function<Scores, Detections> which) {
    table.row(
        Stream.concat(
                Stream.of(change),
                scores.stream().limit(MAIN).map(which).map(Detections::falseAccepts))
            .toArray());
  }

  private static List<Scores> trial(
      List<DigitStrings> speakers, Optional<Noise> noise, FrontEnd frontEnd, int spotters)
      throws IOException {
    List<SpotterName> searches = SPOTTERS.stream().limit(spotters).map(SpotterName::parse).toList();
    List<Scores> scores =
        searches.stream().map(name -> new Scores(new Detections(), new Detections())).toList();
    var random = new Random(0);
    for (DigitStrings speaker : speakers) {
      List<Map.Entry<String, float[][]>> clips = new ArrayList<>();
      for (String keyword : speaker.keywords) {
        for (int n = 0; n < DigitStrings.TESTS; n++) {
          clips.add(Map.entry(keyword, frontEnd.of(speaker.test(keyword, n, noise))));
        }
      }
      for (String keyword : speaker.keywords) {
        GaussianTemplate template = enrol(speaker.enrolment(keyword), frontEnd);
        Collections.shuffle(clips, random);
        int negatives = 0;
        for (Map.Entry<String, float[][]> clip : clips) {
          boolean said = clip.getKey().equals(keyword);
          if (said || negatives++ < NEGATIVES) {
            List<Optional<ScoredSpan>> found = template.best(clip.getValue(), searches);
            for (int n = 0; n < spotters; n++) {
              double score = found.get(n).map(ScoredSpan::score).orElse(Double.NEGATIVE_INFINITY);
              scores.get(n).all().add(said, score);
              if (said || !DigitStrings.overlap(keyword, clip.getKey())) {
                scores.get(n).unlike().add(said, score);
              }
            }
          }
        }
      }
    }
    return scores;
  }

  private static GaussianTemplate enrol(List<float[]> clips, FrontEnd frontEnd) throws IOException {
    List<float[][]> examples = new ArrayList<>();
    for (float[] clip : clips) {
      float[][] data = frontEnd.of(clip);
      examples.add(Cepstra.columns(data, MARGIN_STEPS, data[0].length - MARGIN_STEPS));
    }
    return new GaussianTemplate(examples);
  }
}
