package org.earmark.spotter.wordloop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Wording;

/**
 * The words that end at each frame boundary, with their costs, from one pass through the word loop.
 */
public final class WordEndLattice {
  /** In nats. A word that ends this far behind the best is not kept. */
  static final float BEAM = 5;

  /**
   * A silence of more frames than this is a pause, after which the previous word says little about
   * the next.
   */
  static final int PAUSE_FRAMES = 15;

  /** A word's ID, and its cost relative to the best path. */
  public record WordEnd(int wordId, float cost) {}

  /** For each frame boundary, the minimum cost of whole words and silence up to it. */
  public final float[] costs;

  private final float[][] frameCosts;

  /** For each frame boundary, the exclusive end of its entries in the next two arrays. */
  private final int[] stops;

  private int[] words = new int[1024];
  private float[] totals = new float[1024];
  private int count;

  WordEndLattice(float[][] frameCosts) {
    this.frameCosts = frameCosts;
    costs = new float[frameCosts.length + 1];
    stops = new int[frameCosts.length + 1];
  }

  /**
   * Records a word that ends at a frame boundary. Boundaries must come in order, each with at least
   * one word.
   */
  void add(int boundary, int word, float total) {
    if (count == words.length) {
      words = Arrays.copyOf(words, 2 * count);
      totals = Arrays.copyOf(totals, 2 * count);
    }
    words[count] = word;
    totals[count++] = total;
    stops[boundary] = count;
  }

  /** The words that may have been the last before a frame boundary, the likeliest first. */
  public List<WordEnd> lastWords(int boundary) {
    Map<Integer, Float> minCosts = new HashMap<>();
    float silence = -costs[boundary];
    int at = boundary;
    for (; at > 0 && at >= boundary - PAUSE_FRAMES; at--) {
      for (int i = stops[at - 1]; i < stops[at]; i++) {
        if (totals[i] + silence < BEAM) {
          minCosts.merge(words[i], totals[i] + silence, Math::min);
        }
      }
      silence += frameCosts[at - 1][Phoneme.SIL.column()];
    }
    if (costs[at] + silence < BEAM) {
      minCosts.put(Wording.PAUSE, costs[at] + silence);
    }
    List<WordEnd> found = new ArrayList<>();
    minCosts.forEach((wordId, cost) -> found.add(new WordEnd(wordId, cost)));
    found.sort(Comparator.comparingDouble(WordEnd::cost).thenComparingInt(WordEnd::wordId));
    return found;
  }
}
