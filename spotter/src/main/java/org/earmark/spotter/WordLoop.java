package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.earmark.spotter.Junctions.Junction;

/**
 * What common words would make of some speech, so that a keyword can be held against them. That
 * tells "an ice cube" from "a nice cube", and a name from a common word that is nearly the same.
 *
 * <p>A forward and a backward pass through a loop of words give α(t) and β(t): the least costs of
 * all before and all after a word boundary at t. With Z for the best whole path, a keyword from s
 * to e has the log-posterior Z - α(s) - β(e), less its own cost. Two bytes a frame keep that for
 * any s and e: α(t) + β(t) - Z, and β(t) - β(t + 1). The weights here are part of the index format.
 */
public final class WordLoop {
  /** Scores a frame. */
  public static final int BYTES = 2;

  /** Neighbouring frames are far from independent, so each counts for less than its confidence. */
  static final float FRAME_WEIGHT = 0.5f;

  /** For the confidence of a boundary: at each end of a word, and twice that against one inside. */
  static final float EDGE_WEIGHT = 0.5f;

  private static final float STEPS_A_NAT = 4;
  private static final float WORST =
      Posteriorgram.costOf(Posteriorgram.LEVELS - 1) / (float) Posteriorgram.COST_UNITS;

  /** Z is taken from this near, so that a path lost to the beam spoils only its neighbourhood. */
  private static final int NEAR_FRAMES = 50;

  /** A boundary that costs more than this is no junction, and nor is one beside a cheaper one. */
  private static final float MOST_DETOUR = 8;

  /** Costs that differ by less are the same, as they are all through a silence. */
  private static final float TIE = 0.02f;

  private static final byte[] NO_JUNCTION = {};

  /** What the loop makes of some frames. */
  public static final class Heard {
    private final byte[] scores;
    private final byte[][] junctions;

    private Heard(byte[] scores, byte[][] junctions) {
      this.scores = scores;
      this.junctions = junctions;
    }

    /** One frame's {@link WordLoop#scores}. */
    public byte[] scores(int frame) {
      return Arrays.copyOfRange(scores, BYTES * frame, BYTES * (frame + 1));
    }

    /** The words around a frame's start, for {@link Junctions#of}. Mostly empty. */
    public byte[] junction(int frame) {
      return junctions[frame];
    }
  }

  private final Wording.Affinity pairs;
  private final WordTree forward;
  private final WordTree backward;

  /** Each is one word, with its rarity and its wording in one language model. Thread-safe. */
  public WordLoop(List<Pronunciation> vocabulary) {
    List<WordTree.Entry> words = new ArrayList<>();
    List<WordTree.Entry> reversed = new ArrayList<>();
    for (Pronunciation word : vocabulary) {
      var columns = new StringBuilder();
      word.phonemes().forEach(phoneme -> columns.append((char) phoneme.column()));
      int number = word.wording().first();
      words.add(new WordTree.Entry(columns.toString(), (float) word.rarity(), number));
      reversed.add(new WordTree.Entry(columns.reverse().toString(), (float) word.rarity(), number));
    }
    pairs = (vocabulary.isEmpty() ? Wording.NONE : vocabulary.get(0).wording()).affinity();
    forward = new WordTree(words);
    backward = new WordTree(reversed);
  }

  /** From rows of {@link Posteriorgram#COLUMNS} natural log-probabilities. */
  public byte[] scores(List<float[]> rows) {
    return hear(rows).scores;
  }

  /** The {@link #scores}, and the junctions too. */
  public Heard hear(List<float[]> rows) {
    int frames = rows.size();
    float[][] costs = new float[frames][Posteriorgram.COLUMNS];
    for (int t = 0; t < frames; t++) {
      float[] row = rows.get(t);
      for (int column = 0; column < row.length; column++) {
        costs[t][column] = FRAME_WEIGHT * Math.min(-row[column], WORST);
      }
    }
    float[] outer = new float[frames + 1];
    float[] inner = new float[frames + 1];
    for (int t = 0; frames > 0 && t <= frames; t++) {
      float both =
          costs[Math.max(t - 1, 0)][Posteriorgram.BOUNDARY]
              + costs[Math.min(t, frames - 1)][Posteriorgram.BOUNDARY];
      double boundary = -both / (2 * FRAME_WEIGHT);
      outer[t] = (float) (-EDGE_WEIGHT * boundary);
      inner[t] = (float) (-2 * EDGE_WEIGHT * Evidence.noBoundary(boundary));
    }
    Arrivals before = forward.arrivals(costs, outer, inner);
    float[][] backwards = costs.clone();
    Collections.reverse(Arrays.asList(backwards));
    Arrivals after = backward.arrivals(backwards, reverse(outer), reverse(inner));
    byte[] scores = encode(before.costs, reverse(after.costs));
    return new Heard(scores, junctions(before, after, scores));
  }

  private byte[][] junctions(Arrivals before, Arrivals after, byte[] scores) {
    int frames = scores.length / BYTES;
    IntToDoubleFunction through = t -> before.costs[t] + after.costs[frames - t];
    byte[][] junctions = new byte[frames][];
    for (int t = 0; t < frames; t++) {
      double fall = t == 0 ? MOST_DETOUR : through.applyAsDouble(t - 1) - through.applyAsDouble(t);
      double rise = through.applyAsDouble(t + 1) - through.applyAsDouble(t);
      boolean dips = Math.min(fall, rise) > -TIE && Math.max(fall, rise) > TIE;
      junctions[t] =
          dips && detour(scores, t) <= MOST_DETOUR
              ? Junction.between(before.lastWords(t), after.lastWords(frames - t), pairs).toBytes()
              : NO_JUNCTION;
    }
    return junctions;
  }

  /** α(t) + β(t) - Z: what it costs to put a word boundary before a frame. */
  static double detour(byte[] scores, int frame) {
    return (scores[BYTES * frame] & 0xFF) / STEPS_A_NAT;
  }

  /** β(t) - β(t + 1): summed over a span, what the loop pays for it. */
  static double fare(byte[] scores, int frame) {
    return scores[BYTES * frame + 1] / STEPS_A_NAT;
  }

  private static byte[] encode(float[] alpha, float[] beta) {
    int frames = alpha.length - 1;
    // The best path through an edge of each block. The blocks around one reach far enough.
    float[] bests = new float[frames / NEAR_FRAMES + 3];
    Arrays.fill(bests, Float.POSITIVE_INFINITY);
    for (int t = 0; t <= frames; t++) {
      bests[t / NEAR_FRAMES + 1] = Math.min(bests[t / NEAR_FRAMES + 1], alpha[t] + beta[t]);
    }
    byte[] scores = new byte[BYTES * frames];
    // β as the bytes so far give it, so that rounding errors do not add up.
    float stored = beta[0];
    for (int t = 0; t < frames; t++) {
      int block = t / NEAR_FRAMES;
      float best = Math.min(bests[block], Math.min(bests[block + 1], bests[block + 2]));
      int detour = Math.round(STEPS_A_NAT * (alpha[t] + stored - best));
      int fare = Math.max(-127, Math.min(Math.round(STEPS_A_NAT * (stored - beta[t + 1])), 127));
      scores[BYTES * t] = (byte) Math.max(0, Math.min(detour, 255));
      scores[BYTES * t + 1] = (byte) fare;
      stored -= fare / STEPS_A_NAT;
    }
    return scores;
  }

  private static float[] reverse(float[] values) {
    float[] reversed = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      reversed[i] = values[values.length - 1 - i];
    }
    return reversed;
  }
}
