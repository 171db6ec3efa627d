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
 * Repeats the voice-activation paper's experiment on spoken digits. For each speaker and word,
 * three recordings (takes) enrol the word and nine others test it.
 */
final class DigitsBenchmark {
  private static final int ENROLMENT_TAKES = 3;
  private static final int TAKES = 12;
  private static final double DETECTION_RATE = 0.95;
  private static final double NOISE_DECIBELS = 5;

  /**
   * The clips are trimmed close to the word, so each is padded on both sides with this many samples
   * of faint noise.
   */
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
        double level = rms(word);
        double gain =
            level
                / rms(Arrays.copyOfRange(noise, from, from + clean.length))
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
    List<Pronunciation> pronunciations = SpokenExamples.pronunciations(examples);
    Spotter spotter = model.spotter().spotter();
    return speech ->
        pronunciations.stream()
            .flatMap(
                pronunciation ->
                    spotter
                        .judge(
                            Candidate.inside(
                                speech, pronunciation, new FrameSpan(0, speech.frames())))
                        .stream())
            .mapToDouble(Spotter.Detection::confidence)
            .max()
            .orElse(0);
  }

  /**
   * Adds a row with the false-accept rate, on clean and on noisy speech, at the threshold that
   * gives {@link #DETECTION_RATE}. One threshold is shared by all speakers and words.
   */
  private void addRow(
      Table table, String[] cells, Function<List<Speech>, ToDoubleFunction<Speech>> enrol) {
    List<String> rates = new ArrayList<>();
    for (Function<Take, Speech> condition :
        List.<Function<Take, Speech>>of(Take::clean, Take::noisy)) {
      List<Double> positives = new ArrayList<>();
      List<Double> negatives = new ArrayList<>();
      for (Take first : takes.stream().filter(t -> t.take() == 0).toList()) {
        List<Take> speakerTakes =
            takes.stream()
                .filter(t -> t.speaker().equals(first.speaker()) && t.take() < TAKES)
                .toList();
        ToDoubleFunction<Speech> score =
            enrol.apply(
                speakerTakes.stream()
                    .filter(t -> t.word() == first.word() && t.take() < ENROLMENT_TAKES)
                    .map(Take::clean)
                    .toList());
        speakerTakes.stream()
            .filter(t -> t.take() >= ENROLMENT_TAKES)
            .forEach(
                t ->
                    (t.word() == first.word() ? positives : negatives)
                        .add(score.applyAsDouble(condition.apply(t))));
      }
      Collections.sort(positives);
      double threshold = positives.get((int) ((1 - DETECTION_RATE) * positives.size()));
      rates.add(
          Table.percent(
              negatives.stream().filter(score -> score >= threshold).count()
                  / (double) negatives.size(),
              2));
    }
    table.row(cells[0], "`" + cells[1] + "`", rates.get(0), rates.get(1), cells[2]);
  }

  /** Reads up to five minutes of a file's first channel. */
  private static float[] read(Path file) throws IOException {
    return AudioSamples.read(file, 0, 0, 300, MelBands.SAMPLE_RATE);
  }

  private static double rms(float[] samples) {
    return Math.sqrt(
        IntStream.range(0, samples.length)
            .mapToDouble(i -> samples[i] * samples[i])
            .average()
            .orElseThrow());
  }

  /**
   * Low-pass filters at 4 kHz with a windowed sinc. The digits were recorded at 8 kHz, so the noise
   * must be limited to the same band.
   */
  private static float[] belowFourKilohertz(float[] samples) {
    int halfWidth = 32;
    float[] low = new float[samples.length - 2 * halfWidth];
    for (int k = -halfWidth; k <= halfWidth; k++) {
      double tap =
          (k == 0 ? 0.5 : Math.sin(Math.PI * k / 2) / (Math.PI * k))
              * (1 + Math.cos(Math.PI * k / halfWidth))
              / 2;
      for (int i = 0; i < low.length; i++) {
        low[i] += (float) (tap * samples[i + halfWidth + k]);
      }
    }
    return low;
  }
}
