package org.earmark.spotter.wordloop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Wording;

/** What one pass through a word loop finds at each edge between frames. */
public final class WordEndLattice {
  /** In nats. A word that ends this far behind the best is not kept. */
  static final float BEAM = 5;

  /** A word this long ago says little of the next. */
  static final int PAUSE_FRAMES = 15;

  /** A word's number, and how far it is behind the best path. */
  public record WordEnd(int number, float cost) {}

  /** By edge, the least cost of whole words and silence up to there. */
  public final float[] costs;

  private final float[][] frameCosts;

  /** By edge, where its endings stop in the next two arrays. */
  private final int[] stops;

  private int[] words = new int[1024];
  private float[] totals = new float[1024];
  private int count;

  WordEndLattice(float[][] frameCosts) {
    this.frameCosts = frameCosts;
    costs = new float[frameCosts.length + 1];
    stops = new int[frameCosts.length + 1];
  }

  /** Notes a word that ends at an edge. Edges come in order, and each has a word or more. */
  void add(int edge, int word, float total) {
    if (count == words.length) {
      words = Arrays.copyOf(words, 2 * count);
      totals = Arrays.copyOf(totals, 2 * count);
    }
    words[count] = word;
    totals[count++] = total;
    stops[edge] = count;
  }

  /** The words that may have been the last before an edge, the likeliest first. */
  public List<WordEnd> lastWords(int edge) {
    Map<Integer, Float> least = new HashMap<>();
    float silence = -costs[edge];
    int at = edge;
    for (; at > 0 && at >= edge - PAUSE_FRAMES; at--) {
      for (int i = stops[at - 1]; i < stops[at]; i++) {
        if (totals[i] + silence < BEAM) {
          least.merge(words[i], totals[i] + silence, Math::min);
        }
      }
      silence += frameCosts[at - 1][Phoneme.SIL.column()];
    }
    if (costs[at] + silence < BEAM) {
      least.put(Wording.PAUSE, costs[at] + silence);
    }
    List<WordEnd> found = new ArrayList<>();
    least.forEach((number, cost) -> found.add(new WordEnd(number, cost)));
    found.sort(Comparator.comparingDouble(WordEnd::cost).thenComparingInt(WordEnd::number));
    return found;
  }
}
