package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Made-up speech for the algorithms to work on. */
public final class Fixtures {
  private Fixtures() {}

  /** From text such as {@code "AY S | K R IY M"}. */
  public static Pronunciation keyword(String text) {
    List<List<Phoneme>> words =
        Arrays.stream(text.split(" \\| "))
            .map(word -> Arrays.stream(word.split(" ")).map(Phoneme::valueOf).toList())
            .toList();
    return new Pronunciation(words, 1, false);
  }

  public static Pronunciation randomKeyword(Random random, int phonemes) {
    List<List<Phoneme>> words = new ArrayList<>();
    for (int i = 0; i < phonemes; i++) {
      if (i == 0 || random.nextInt(3) == 0) {
        words.add(new ArrayList<>());
      }
      words.get(words.size() - 1).add(Phoneme.ALL.get(1 + random.nextInt(5)));
    }
    return new Pronunciation(words, 0.5, false);
  }

  public static Speech randomSpeech(Random random, int frames) {
    List<float[]> rows = new ArrayList<>();
    for (int t = 0; t < frames; t++) {
      float[] row = new float[Posteriorgram.COLUMNS];
      for (int column = 0; column < row.length; column++) {
        row[column] = -11 * random.nextFloat() * random.nextFloat();
      }
      rows.add(row);
    }
    return speech(random, rows);
  }

  /**
   * Makes speech in which each phoneme lasts three frames, with its confidence lowered at random by
   * up to the uncertainty.
   */
  public static Speech saying(String phonemes, Random random, double uncertainty) {
    List<float[]> rows = new ArrayList<>();
    for (Phoneme phoneme : Arrays.stream(phonemes.split(" ")).map(Phoneme::valueOf).toList()) {
      for (int n = 0; n < 3; n++) {
        float[] row = new float[Posteriorgram.COLUMNS];
        Arrays.fill(row, -9);
        row[phoneme.column()] = (float) (-uncertainty * random.nextDouble());
        row[Posteriorgram.BOUNDARY] = -1;
        rows.add(row);
      }
    }
    return speech(random, rows);
  }

  /** Log-scores by state and frame. */
  public static float[][] randomScores(Random random, int states, int frames) {
    float[][] scores = new float[states][frames];
    for (float[] row : scores) {
      for (int t = 0; t < frames; t++) {
        row[t] = -5 * random.nextFloat();
      }
    }
    return scores;
  }

  /** The same as {@link #saying}, with features that tell the phonemes apart under some noise. */
  public static Speech voicing(String phonemes, Random random) {
    Speech speech = saying(phonemes, random, 0.5);
    List<Phoneme> said = keyword(phonemes).phonemes();
    for (int t = 0; t < speech.frames(); t++) {
      var own = new Random(said.get(t / 3).name().hashCode() * 7919L);
      for (int k = 0; k < Speech.FEATURES; k++) {
        speech.features()[t * Speech.FEATURES + k] =
            (byte) (own.nextInt(100) - 50 + 6 * random.nextGaussian());
      }
    }
    return speech;
  }

  static List<FastPass.Match> matches(Speech speech, Pronunciation keyword, int keep) {
    var fastPass = new FastPass(keyword, keep);
    fastPass.offer(0, speech.confidences(), new FrameSpan(0, speech.frames()));
    return fastPass.best();
  }

  private static Speech speech(Random random, List<float[]> rows) {
    byte[] features = new byte[rows.size() * Speech.FEATURES];
    random.nextBytes(features);
    byte[] loop = new byte[rows.size() * WordLoop.BYTES];
    for (int i = 0; i < loop.length; i++) {
      loop[i] = (byte) random.nextInt(8);
    }
    return new Speech(features, Posteriorgram.quantise(rows), loop);
  }

  /** The confidences, as a network gives them. */
  public static List<float[]> rows(Speech speech) {
    List<float[]> rows = new ArrayList<>();
    for (int t = 0; t < speech.frames(); t++) {
      rows.add(new float[Posteriorgram.COLUMNS]);
      for (int column = 0; column < Posteriorgram.COLUMNS; column++) {
        rows.get(t)[column] = speech.confidences().confidence(column, t);
      }
    }
    return rows;
  }
}
