package org.earmark.spotter.wordloop;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Wording;

/** A vocabulary as a prefix tree of phonemes, and the beam search through a loop of its words. */
public final class LexicalTree {
  /** In nats. A path this far behind the best is dropped. */
  private static final float BEAM = 11;

  /** A path moves on only to phonemes whose cost is within this of the frame's least. */
  private static final float PHONEME_BEAM = 6 * WordLoopScores.FRAME_WEIGHT;

  /** What it costs to begin a word that is not in the vocabulary, and each of its phonemes. */
  private static final float UNKNOWN_WORD = 9;

  private static final float UNKNOWN_PHONEME = 3;
  private static final float NEVER = 1e9f;
  private static final int ROOT = 0;
  private static final Entry[] NO_WORDS = {};

  /** A word's columns, a character each, its rarity, and its number. */
  public record Entry(String columns, float rarity, int number) {}

  private final byte[] columns;

  /** A node's children lie together in the order of their columns, which are the mask's bits. */
  private final int[] firstChildren;

  private final long[] childMasks;

  /** The least rarity at or under a node. Paying it early lets the beam be narrow. */
  private final float[] lookAhead;

  /** What is left to pay if the word ends at a node. */
  private final float[] wordEndCosts;

  /** The words that end at a node. */
  private final Entry[][] endings;

  public LexicalTree(List<Entry> words) {
    List<Entry> sorted = words.stream().sorted(Comparator.comparing(Entry::columns)).toList();
    int most = 1 + sorted.stream().mapToInt(word -> word.columns().length()).sum();
    columns = new byte[most];
    firstChildren = new int[most];
    childMasks = new long[most];
    lookAhead = new float[most];
    wordEndCosts = new float[most];
    endings = new Entry[most][];
    grow(sorted, ROOT, 0, 1);
  }

  /** Fills a node from the words that pass through it, and returns the next free node. */
  private int grow(List<Entry> words, int node, int depth, int free) {
    float own = NEVER;
    int from = 0;
    while (from < words.size() && words.get(from).columns().length() == depth) {
      own = Math.min(own, words.get(from++).rarity());
    }
    endings[node] = words.subList(0, from).toArray(NO_WORDS);
    for (int i = from; i < words.size(); i++) {
      childMasks[node] |= 1L << words.get(i).columns().charAt(depth);
    }
    firstChildren[node] = free;
    int next = free + Long.bitCount(childMasks[node]);
    lookAhead[node] = own;
    for (int child = free; from < words.size(); child++) {
      char column = words.get(from).columns().charAt(depth);
      int to = from;
      while (to < words.size() && words.get(to).columns().charAt(depth) == column) {
        to++;
      }
      columns[child] = (byte) column;
      next = grow(words.subList(from, to), child, depth + 1, next);
      lookAhead[node] = Math.min(lookAhead[node], lookAhead[child]);
      from = to;
    }
    wordEndCosts[node] = own == NEVER ? NEVER : own - lookAhead[node];
    return next;
  }

  /**
   * One pass through the loop.
   *
   * @param costs by frame and column
   * @param outer by edge, what a word pays to start or end there
   * @param inner by edge, what it pays to change its phoneme there
   */
  public WordEndLattice search(float[][] costs, float[] outer, float[] inner) {
    var arrivals = new WordEndLattice(costs);
    var search = new Search();
    for (int t = 0; t < costs.length; t++) {
      search.advance(costs[t], arrivals.costs[t], outer[t], inner[t]);
      search.recordWordEnds(arrivals, t + 1, outer[t + 1]);
    }
    return arrivals;
  }

  private final class Search {
    /** Where a node may be in {@link #nodes}. It is there only if that place agrees. */
    private final int[] places = new int[columns.length];

    private int[] nodes = new int[1024];
    private float[] totals = new float[1024];
    private int count;
    private int[] spareNodes = new int[1024];
    private float[] spareTotals = new float[1024];
    private final float[] unknown = new float[Phoneme.ALL.size()];
    private float bestUnknown = NEVER;
    private float silence;
    private float best;
    private float limit;

    Search() {
      Arrays.fill(unknown, NEVER);
    }

    void advance(float[] costs, float arrival, float outer, float inner) {
      float least = NEVER;
      for (int p = 0; p < unknown.length; p++) {
        least = costs[p] < least ? costs[p] : least;
      }
      long likely = 0;
      for (int p = 1; p < unknown.length; p++) {
        likely |= costs[p] <= least + PHONEME_BEAM ? 1L << p : 0;
      }
      limit = best + least + BEAM;
      silence = arrival + costs[Phoneme.SIL.column()];
      advanceUnknown(costs, Math.min(arrival + outer + UNKNOWN_WORD, bestUnknown + inner));
      best = Math.min(silence, bestUnknown);
      int[] oldNodes = nodes;
      float[] oldTotals = totals;
      int oldCount = count;
      nodes = spareNodes;
      totals = spareTotals;
      count = 0;
      for (int i = 0; i < oldCount; i++) {
        int node = oldNodes[i];
        activate(node, oldTotals[i] + costs[columns[node]]);
        expand(node, oldTotals[i] - lookAhead[node] + inner, likely, costs);
      }
      expand(ROOT, arrival + outer, likely, costs);
      spareNodes = oldNodes;
      spareTotals = oldTotals;
    }

    void recordWordEnds(WordEndLattice arrivals, int edge, float outer) {
      float least = bestUnknown;
      for (int i = 0; i < count; i++) {
        float ended = totals[i] + wordEndCosts[nodes[i]];
        least = ended < least ? ended : least;
      }
      arrivals.costs[edge] = Math.min(silence, least + outer);
      arrivals.add(edge, Wording.UNKNOWN, bestUnknown + outer);
      float worst = arrivals.costs[edge] + WordEndLattice.BEAM - outer;
      for (int i = 0; least < worst && i < count; i++) {
        if (totals[i] + wordEndCosts[nodes[i]] < worst) {
          for (Entry word : endings[nodes[i]]) {
            arrivals.add(
                edge, word.number(), totals[i] - lookAhead[nodes[i]] + word.rarity() + outer);
          }
        }
      }
    }

    private void advanceUnknown(float[] costs, float before) {
      float entering = before + UNKNOWN_PHONEME;
      float least = NEVER;
      for (int p = 1; p < unknown.length; p++) {
        unknown[p] = (unknown[p] < entering ? unknown[p] : entering) + costs[p];
        least = unknown[p] < least ? unknown[p] : least;
      }
      bestUnknown = least;
    }

    private void expand(int node, float total, long likely, float[] costs) {
      long mask = childMasks[node];
      for (long left = mask & likely; left != 0; left &= left - 1) {
        int column = Long.numberOfTrailingZeros(left);
        int child = firstChildren[node] + Long.bitCount(mask & ((1L << column) - 1));
        activate(child, total + lookAhead[child] + costs[column]);
      }
    }

    private void activate(int node, float total) {
      if (total > limit) {
        return;
      }
      best = total < best ? total : best;
      int place = places[node];
      if (place < count && nodes[place] == node) {
        totals[place] = total < totals[place] ? total : totals[place];
        return;
      }
      if (count == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * count);
        totals = Arrays.copyOf(totals, 2 * count);
      }
      places[node] = count;
      nodes[count] = node;
      totals[count++] = total;
    }
  }
}
