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
  private static final float UNKNOWN_WORD_COST = 9;

  private static final float UNKNOWN_PHONEME_COST = 3;
  private static final float INFINITE_COST = 1e9f;
  private static final int PHONEMES = Phoneme.ALL.size();
  private static final int ROOT = 0;
  private static final Entry[] NO_WORDS = {};

  /** A word: its phonemes' columns as one character each, its unigram cost, and its word ID. */
  public record Entry(String columns, float unigramCost, int wordId) {}

  private final int nodeCount;
  private final byte[] columns;

  /** A node's children lie together in the order of their columns, which are the mask's bits. */
  private final int[] firstChildren;

  private final long[] childMasks;

  /**
   * The language model look-ahead: the minimum unigram cost at or below a node. Applying it early
   * allows a narrow beam.
   */
  private final float[] lookAhead;

  /** The unigram cost that remains after the look-ahead, if a word ends at a node. */
  private final float[] wordEndCosts;

  /** The words that end at a node. */
  private final Entry[][] endings;

  public LexicalTree(List<Entry> words) {
    List<Entry> sorted = words.stream().sorted(Comparator.comparing(Entry::columns)).toList();
    int maxNodes = 1 + sorted.stream().mapToInt(word -> word.columns().length()).sum();
    columns = new byte[maxNodes];
    firstChildren = new int[maxNodes];
    childMasks = new long[maxNodes];
    lookAhead = new float[maxNodes];
    wordEndCosts = new float[maxNodes];
    endings = new Entry[maxNodes][];
    nodeCount = grow(sorted, ROOT, 0, 1);
  }

  /** Fills a node from the words that pass through it, and returns the next free node. */
  private int grow(List<Entry> words, int node, int depth, int free) {
    float own = INFINITE_COST;
    int from = 0;
    while (from < words.size() && words.get(from).columns().length() == depth) {
      own = Math.min(own, words.get(from++).unigramCost());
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
    wordEndCosts[node] = own == INFINITE_COST ? INFINITE_COST : own - lookAhead[node];
    return next;
  }

  /**
   * Runs one beam search through the word loop.
   *
   * @param costs by frame and column
   * @param wordBoundary the cost of starting or ending a word at each frame boundary
   * @param phonemeBoundary the cost of changing phoneme within a word at each frame boundary
   */
  public WordEndLattice search(float[][] costs, float[] wordBoundary, float[] phonemeBoundary) {
    var lattice = new WordEndLattice(costs);
    var search = new Search();
    for (int t = 0; t < costs.length; t++) {
      search.advance(costs[t], lattice.costs[t], wordBoundary[t], phonemeBoundary[t]);
      search.recordWordEnds(lattice, t + 1, wordBoundary[t + 1]);
    }
    return lattice;
  }

  /**
   * Costs are not negative, so they order as their bits do. Comparing floats takes a branch, which
   * the processor mispredicts.
   */
  private static float min(float a, float b) {
    return Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
  }

  /** The least of the phonemes' costs from a column on. */
  private static float least(float[] costs, int from) {
    int least = Float.floatToRawIntBits(INFINITE_COST);
    for (int p = from; p < PHONEMES; p++) {
      least = Math.min(least, Float.floatToRawIntBits(costs[p]));
    }
    return Float.intBitsToFloat(least);
  }

  /** The bit set of the phonemes, other than silence, that cost no more than a bound. */
  private static long atMost(float[] costs, float bound) {
    long over = 0;
    for (int p = PHONEMES - 1; p >= 0; p--) {
      over = (over << 1) | (Float.floatToRawIntBits(bound - costs[p]) >>> 31);
    }
    return ~over & ((1L << PHONEMES) - 2);
  }

  private final class Search {
    /**
     * Each node's index in {@link #nodes}, as a sparse set: an entry is valid only if that index
     * holds the node.
     */
    private final int[] positions = new int[nodeCount];

    private int[] nodes = new int[1024];
    private float[] totals = new float[1024];
    private int count;
    private int[] spareNodes = new int[1024];
    private float[] spareTotals = new float[1024];
    private final float[] unknown = new float[PHONEMES];
    private float bestUnknown = INFINITE_COST;
    private float silence;
    private float best;
    private float limit;

    Search() {
      Arrays.fill(unknown, INFINITE_COST);
    }

    void advance(float[] costs, float entryCost, float wordBoundary, float phonemeBoundary) {
      float minCost = least(costs, 0);
      long likely = atMost(costs, minCost + PHONEME_BEAM);
      limit = best + minCost + BEAM;
      silence = entryCost + costs[Phoneme.SIL.column()];
      advanceUnknown(
          costs,
          Math.min(entryCost + wordBoundary + UNKNOWN_WORD_COST, bestUnknown + phonemeBoundary));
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
        expand(node, oldTotals[i] - lookAhead[node] + phonemeBoundary, likely, costs);
      }
      expand(ROOT, entryCost + wordBoundary, likely, costs);
      spareNodes = oldNodes;
      spareTotals = oldTotals;
    }

    void recordWordEnds(WordEndLattice lattice, int boundary, float wordBoundary) {
      float minCost = bestUnknown;
      for (int i = 0; i < count; i++) {
        float ended = totals[i] + wordEndCosts[nodes[i]];
        minCost = ended < minCost ? ended : minCost;
      }
      lattice.costs[boundary] = Math.min(silence, minCost + wordBoundary);
      lattice.add(boundary, Wording.UNKNOWN, bestUnknown + wordBoundary);
      float worst = lattice.costs[boundary] + WordEndLattice.BEAM - wordBoundary;
      for (int i = 0; minCost < worst && i < count; i++) {
        if (totals[i] + wordEndCosts[nodes[i]] < worst) {
          for (Entry word : endings[nodes[i]]) {
            lattice.add(
                boundary,
                word.wordId(),
                totals[i] - lookAhead[nodes[i]] + word.unigramCost() + wordBoundary);
          }
        }
      }
    }

    private void advanceUnknown(float[] costs, float before) {
      float entering = before + UNKNOWN_PHONEME_COST;
      for (int p = 1; p < PHONEMES; p++) {
        unknown[p] = min(unknown[p], entering) + costs[p];
      }
      bestUnknown = least(unknown, 1);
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
      int position = positions[node];
      if (position < count && nodes[position] == node) {
        totals[position] = total < totals[position] ? total : totals[position];
        return;
      }
      if (count == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * count);
        totals = Arrays.copyOf(totals, 2 * count);
      }
      positions[node] = count;
      nodes[count] = node;
      totals[count++] = total;
    }
  }
}
