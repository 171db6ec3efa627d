package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.wordloop.Junction;
import org.earmark.spotter.wordloop.LexicalTree;
import org.earmark.spotter.wordloop.WordEndLattice;
import org.earmark.spotter.wordloop.WordLoopScores;

/**
 * The background (filler) model: a loop of common words that a keyword has to compete with. It
 * tells "an ice cube" from "a nice cube", and a name from a common word that sounds nearly the
 * same.
 *
 * <p>A forward and a backward pass through a loop of words give α(t) and β(t): the least costs of
 * all before and all after a word boundary at t. With Z for the best whole path, a keyword from s
 * to e has the log-posterior Z - α(s) - β(e), less its own cost. Two bytes per frame are enough to
 * compute that for any s and e: the boundary cost α(t) + β(t) - Z, and the background cost β(t) -
 * β(t + 1).
 */
public final class WordLoop {
  /** The number of score bytes per frame. */
  public static final int BYTES = WordLoopScores.BYTES;

  private static final float MAX_FRAME_COST =
      ConfidenceLevels.costOf(ConfidenceLevels.LEVELS - 1) / (float) ConfidenceLevels.COST_UNITS;

  /** A junction is a local minimum of the boundary cost that costs at most this many nats. */
  private static final float MAX_BOUNDARY_COST = 8;

  /** Costs that differ by less than this count as equal, as they do throughout a silence. */
  private static final float TIE = 0.02f;

  private static final byte[] NO_JUNCTION = {};

  /**
   * The result of decoding: the background scores and the word lattice entry (junction) of each
   * frame.
   */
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

    /**
     * Returns the encoded words before and after a frame's start, for {@link Junctions#of}. The
     * array is empty for most frames.
     */
    public byte[] junction(int frame) {
      return junctions[frame];
    }
  }

  private final Wording.Affinity bigrams;
  private final LexicalTree forward;
  private final LexicalTree backward;

  /**
   * Builds a thread-safe loop. Each pronunciation is of one word, with its unigram cost and word ID
   * from the same language model.
   */
  public WordLoop(List<Pronunciation> vocabulary) {
    List<LexicalTree.Entry> words = new ArrayList<>();
    List<LexicalTree.Entry> reversed = new ArrayList<>();
    for (Pronunciation word : vocabulary) {
      var columns = new StringBuilder();
      word.phonemes().forEach(phoneme -> columns.append((char) phoneme.column()));
      int wordId = word.wording().first();
      words.add(new LexicalTree.Entry(columns.toString(), (float) word.rarity(), wordId));
      reversed.add(
          new LexicalTree.Entry(columns.reverse().toString(), (float) word.rarity(), wordId));
    }
    bigrams = (vocabulary.isEmpty() ? Wording.NONE : vocabulary.get(0).wording()).affinity();
    forward = new LexicalTree(words);
    backward = new LexicalTree(reversed);
  }

  /**
   * Computes the boundary cost and background cost of each frame, from rows of {@link
   * Posteriorgram#COLUMNS} natural log-probabilities.
   */
  public byte[] scores(List<float[]> rows) {
    return hear(rows).scores;
  }

  /** Decodes the frames, and returns both the {@link #scores} and the junctions. */
  public Heard hear(List<float[]> rows) {
    int frames = rows.size();
    float[][] costs = new float[frames][Posteriorgram.COLUMNS];
    for (int t = 0; t < frames; t++) {
      float[] row = rows.get(t);
      for (int column = 0; column < row.length; column++) {
        costs[t][column] = WordLoopScores.FRAME_WEIGHT * Math.min(-row[column], MAX_FRAME_COST);
      }
    }
    float[] wordBoundaryCosts = new float[frames + 1];
    float[] phonemeBoundaryCosts = new float[frames + 1];
    for (int t = 0; frames > 0 && t <= frames; t++) {
      float both =
          costs[Math.max(t - 1, 0)][Posteriorgram.BOUNDARY]
              + costs[Math.min(t, frames - 1)][Posteriorgram.BOUNDARY];
      double boundary = -both / (2 * WordLoopScores.FRAME_WEIGHT);
      wordBoundaryCosts[t] = (float) (-WordLoopScores.BOUNDARY_WEIGHT * boundary);
      phonemeBoundaryCosts[t] =
          (float) (-2 * WordLoopScores.BOUNDARY_WEIGHT * WordLoopScores.noBoundary(boundary));
    }
    WordEndLattice before = forward.search(costs, wordBoundaryCosts, phonemeBoundaryCosts);
    float[][] backwards = costs.clone();
    Collections.reverse(Arrays.asList(backwards));
    WordEndLattice after =
        backward.search(backwards, reverse(wordBoundaryCosts), reverse(phonemeBoundaryCosts));
    byte[] scores = WordLoopScores.encode(before.costs, reverse(after.costs));
    return new Heard(scores, junctions(before, after, scores));
  }

  private byte[][] junctions(WordEndLattice before, WordEndLattice after, byte[] scores) {
    int frames = scores.length / BYTES;
    IntToDoubleFunction through = t -> before.costs[t] + after.costs[frames - t];
    byte[][] junctions = new byte[frames][];
    for (int t = 0; t < frames; t++) {
      double fall =
          t == 0 ? MAX_BOUNDARY_COST : through.applyAsDouble(t - 1) - through.applyAsDouble(t);
      double rise = through.applyAsDouble(t + 1) - through.applyAsDouble(t);
      boolean localMinimum = Math.min(fall, rise) > -TIE && Math.max(fall, rise) > TIE;
      junctions[t] =
          localMinimum && WordLoopScores.boundaryCost(scores, t) <= MAX_BOUNDARY_COST
              ? Junction.between(before.lastWords(t), after.lastWords(frames - t), bigrams)
                  .toBytes()
              : NO_JUNCTION;
    }
    return junctions;
  }

  private static float[] reverse(float[] values) {
    float[] reversed = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      reversed[i] = values[values.length - 1 - i];
    }
    return reversed;
  }
}
