package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.audio.AudioSamples;
import org.earmark.acoustics.frontend.MelBands;
import org.earmark.spotter.Speech;

/**
 * One speaker's keywords for the voice-activation paper's trial. Each is a random string of digits,
 * joined from separate real takes. The first three takes of each digit make only enrolment clips,
 * and the other nine make only test clips.
 */
final class DigitStrings {
  /** Settings are chosen, and confidences fitted, on these speakers alone. */
  static final List<String> DEVELOPMENT_SPEAKERS = List.of("george", "lucas", "theo");

  /** Published figures come from these. */
  static final List<String> TEST_SPEAKERS = List.of("jackson", "nicolas", "yweweler");

  static final int ENROLMENTS = 3;
  static final int TESTS = 9;

  /** Three digits last about as long as a name. */
  static final int NAME_DIGITS = 3;

  private static final int MAX_KEYWORDS = 60;
  private static final double LEVEL = 0.03;
  private static final double NOISE_DECIBELS = 5;
  private static final int BLOCK_SAMPLES = MelBands.SAMPLE_RATE / 100;

  /** A take is trimmed to where it is within 35 dB of its loudest 10 ms. */
  private static final double TRIMMED_BELOW = Math.pow(10, -35 / 20.0);

  final String speaker;
  final List<String> keywords;
  private final float[][][] takes = new float[10][ENROLMENTS + TESTS][];

  /** Reads files such as {@code 0_george_0.wav}, and draws up to 60 different keywords. */
  DigitStrings(Path folder, String speaker, int digits) throws IOException {
    this.speaker = speaker;
    for (int digit = 0; digit < takes.length; digit++) {
      for (int take = 0; take < takes[digit].length; take++) {
        Path file = folder.resolve(digit + "_" + speaker + "_" + take + ".wav");
        takes[digit][take] = trimmed(AudioSamples.read(file, 0, 0, 5, MelBands.SAMPLE_RATE));
      }
    }
    int strings = (int) Math.pow(10, digits);
    keywords =
        new Random(speaker.hashCode())
            .ints(strings, 2 * strings)
            .distinct()
            .limit(Math.min(strings, MAX_KEYWORDS))
            .mapToObj(number -> Integer.toString(number).substring(1))
            .toList();
  }

  static List<DigitStrings> of(Path folder, List<String> speakers, int digits) throws IOException {
    List<DigitStrings> all = new ArrayList<>();
    for (String speaker : speakers) {
      all.add(new DigitStrings(folder, speaker, digits));
    }
    return all;
  }

  /** Returns a keyword's clean enrolment clips. */
  List<float[]> enrolment(String keyword) {
    return IntStream.range(0, ENROLMENTS).mapToObj(n -> clip(keyword, 0, ENROLMENTS, n)).toList();
  }

  /** Returns the first few of those clips, analysed as a user's examples are. */
  List<Speech> examples(String keyword, int count, Analyser analyser) throws IOException {
    List<Speech> examples = new ArrayList<>();
    for (float[] clip : enrolment(keyword).subList(0, count)) {
      examples.add(analyser.example(clip));
    }
    return examples;
  }

  /** Returns a test clip, with the noise 5 dB below its speech if there is one. */
  float[] test(String keyword, int repetition, Optional<Noise> noise) {
    float[] clean = clip(keyword, ENROLMENTS, TESTS, repetition);
    double level = LEVEL / Math.pow(10, NOISE_DECIBELS / 20);
    return noise.map(n -> n.addedTo(clean, level, random(keyword, -1 - repetition))).orElse(clean);
  }

  /** Whether two keywords have a digit in common. */
  static boolean overlap(String first, String second) {
    return first.chars().anyMatch(digit -> second.indexOf(digit) >= 0);
  }

  /** Each position goes through a range of the takes in an order of its own. */
  private float[] clip(String keyword, int firstTake, int takeCount, int repetition) {
    Random order = random(keyword, 100);
    List<float[]> parts = new ArrayList<>();
    for (int i = 0; i < keyword.length(); i++) {
      int digit = keyword.charAt(i) - '0';
      parts.add(takes[digit][firstTake + (order.nextInt(takeCount) + repetition) % takeCount]);
    }
    return Samples.clip(Samples.join(parts), LEVEL, random(keyword, firstTake + repetition));
  }

  private Random random(String keyword, int use) {
    return new Random(new SplittableRandom(Objects.hash(speaker, use + ":" + keyword)).nextLong());
  }

  private static float[] trimmed(float[] take) {
    double[] levels = new double[take.length / BLOCK_SAMPLES];
    Arrays.setAll(
        levels,
        b -> Samples.rms(Arrays.copyOfRange(take, b * BLOCK_SAMPLES, (b + 1) * BLOCK_SAMPLES)));
    double least = TRIMMED_BELOW * Arrays.stream(levels).max().orElseThrow();
    var loud =
        IntStream.range(0, levels.length).filter(b -> levels[b] >= least).summaryStatistics();
    return Arrays.copyOfRange(
        take, loud.getMin() * BLOCK_SAMPLES, (loud.getMax() + 1) * BLOCK_SAMPLES);
  }
}
