package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.Template;

/**
 * The voice-activation paper's experiment: three takes enrol a speaker's word, and nine test it.
 */
final class DigitsBenchmark {
  private static final int ENROLLED = 3;
  private static final int TAKES = 12;
  private static final double DETECTION = 0.95;
  private static final double NOISE_DECIBELS = 5;

  /** The clips are trimmed close, so each gets this much of faint hiss on each side. */
  private static final int MARGIN_SAMPLES = MelBands.SAMPLE_RATE / 4;

  private record Take(String speaker, int word, int take, Speech clean, Speech noisy) {}

  private final List<Take> takes = new ArrayList<>();
  private final Model model = Model.embedded();

  DigitsBenchmark(Path speech) throws IOException {
    float[] noise = belowFourKilohertz(read(speech.resolve("noise.flac")));
    var random = new Random(0);
    try (var analyser = new Analyser(model, 1);
        Stream<Path> files = Files.list(speech.resolve("digits"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".wav")).sorted().toList()) {
        String[] name = file.getFileName().toString().split("[_.]", -1);
        float[] word = read(file);
        float[] clean = new float[word.length + 2 * MARGIN_SAMPLES];
        float[] noisy = new float[clean.length];
        int from = random.nextInt(noise.length - clean.length);
        double level = level(word);
        double gain =
            level
                / level(Arrays.copyOfRange(noise, from, from + clean.length))
                / Math.pow(10, NOISE_DECIBELS / 20);
        System.arraycopy(word, 0, clean, MARGIN_SAMPLES, word.length);
        for (int i = 0; i < clean.length; i++) {
          clean[i] += (float) (0.003 * level * random.nextGaussian());
          noisy[i] = (float) (clean[i] + gain * noise[from + i]);
        }
        takes.add(
            new Take(
                name[1],
                Integer.parseInt(name[0]),
                Integer.parseInt(name[2]),
                analyser.speech(clean),
                analyser.speech(noisy)));
      }
    }
  }

  Table falseAccepts() {
    var table = new Table("Scores", "Spotter", "Clean", "5 dB", "The paper, 5 dB");
    for (String row :
        List.of(
            "Likelihoods;viterbi+free;16.05%",
            "With duration constraints;viterbi;1.34%",
            "With those and ranks;viterbi+ranks;0.75%",
            "Ranks alone;viterbi+free+ranks;10.35%",
            "Ranks alone, exact search;viterbi-exact+free+ranks;11.07%")) {
      String[] cells = row.split(";", -1);
      addRow(
          table,
          cells,
          examples -> {
            var template = new Template(examples);
            return speech -> SpotterExperiments.score(template, speech, cells[1]);
          });
    }
    addRow(
        table,
        new String[] {"The phonemes heard, Earmark's default", "learned", ""},
        this::byPhonemes);
    return table;
  }

  private ToDoubleFunction<Speech> byPhonemes(List<Speech> examples) {
    List<Pronunciation> ways = SpokenExamples.pronunciations(examples);
    Spotter spotter = model.spotter().spotter();
    return speech ->
        ways.stream()
            .flatMap(
                way ->
                    spotter
                        .judge(Candidate.inside(speech, way, new FrameSpan(0, speech.frames())))
                        .stream())
            .mapToDouble(Spotter.Detection::confidence)
            .max()
            .orElse(0);
  }

  /** One threshold serves all speakers and words. */
  private void addRow(
      Table table, String[] cells, Function<List<Speech>, ToDoubleFunction<Speech>> enrol) {
    List<String> rates = new ArrayList<>();
    for (Function<Take, Speech> condition :
        List.<Function<Take, Speech>>of(Take::clean, Take::noisy)) {
      List<Double> right = new ArrayList<>();
      List<Double> wrong = new ArrayList<>();
      for (Take first : takes.stream().filter(t -> t.take() == 0).toList()) {
        List<Take> own =
            takes.stream()
                .filter(t -> t.speaker().equals(first.speaker()) && t.take() < TAKES)
                .toList();
        ToDoubleFunction<Speech> score =
            enrol.apply(
                own.stream()
                    .filter(t -> t.word() == first.word() && t.take() < ENROLLED)
                    .map(Take::clean)
                    .toList());
        own.stream()
            .filter(t -> t.take() >= ENROLLED)
            .forEach(
                t ->
                    (t.word() == first.word() ? right : wrong)
                        .add(score.applyAsDouble(condition.apply(t))));
      }
      Collections.sort(right);
      double threshold = right.get((int) ((1 - DETECTION) * right.size()));
      rates.add(
          Table.percent(
              wrong.stream().filter(score -> score >= threshold).count() / (double) wrong.size(),
              2));
    }
    table.row(cells[0], "`" + cells[1] + "`", rates.get(0), rates.get(1), cells[2]);
  }

  /** The first five minutes of the first channel. */
  private static float[] read(Path file) throws IOException {
    return AudioSamples.read(file, 0, 0, 300, MelBands.SAMPLE_RATE);
  }

  private static double level(float[] sound) {
    return Math.sqrt(
        IntStream.range(0, sound.length)
            .mapToDouble(i -> sound[i] * sound[i])
            .average()
            .orElseThrow());
  }

  /** The digits were recorded at 8 kHz, so the noise gets the same band: a windowed sinc. */
  private static float[] belowFourKilohertz(float[] sound) {
    int reach = 32;
    float[] low = new float[sound.length - 2 * reach];
    for (int k = -reach; k <= reach; k++) {
      double tap =
          (k == 0 ? 0.5 : Math.sin(Math.PI * k / 2) / (Math.PI * k))
              * (1 + Math.cos(Math.PI * k / reach))
              / 2;
      for (int i = 0; i < low.length; i++) {
        low[i] += (float) (tap * sound[i + reach + k]);
      }
    }
    return low;
  }
}
