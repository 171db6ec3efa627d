package org.earmark.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * An n-gram model over graphones, with interpolated, modified Kneser-Ney smoothing.
 *
 * <p>A context is counted from the corpus when it is first needed. A query touches a few hundred of
 * the millions, so that is faster and smaller than loading a table of them all. Thread-safe.
 */
final class KneserNey {
  static final int ORDER = 8;

  /** A rarer context is counted again each time, which bounds the memory that is kept. */
  private static final int FEWEST_TO_KEEP = 48;

  /** What follows one history: the contexts that the corpus has for it, shortest first. */
  final class Prediction {
    private final List<Context> contexts;

    private Prediction(List<Context> contexts) {
      this.contexts = contexts;
    }

    double probability(int token) {
      double probability = 1.0 / root.followers.length;
      for (Context context : contexts) {
        int at = Arrays.binarySearch(context.followers, token);
        int count = at < 0 ? 0 : context.counts[at];
        probability =
            (count - context.discount(count) + context.reserved * probability) / context.total;
      }
      return probability;
    }
  }

  /** Words end to end, with {@link Graphones#EDGE} before, between and after them. */
  private final int[] corpus;

  /** By the context's length, what is taken from a count of 1, of 2, and of 3 or more. */
  private final double[][] discounts;

  private final Context root;

  KneserNey(int[] corpus, double[][] discounts) {
    this.corpus = corpus;
    this.discounts = discounts;
    root = new Context(0, false, IntStream.range(1, corpus.length).toArray());
  }

  /** Chen and Goodman's estimate, from how many n-grams have each small count. */
  static double[][] estimateDiscounts(int[] corpus) {
    double[][] discounts = new double[ORDER][3];
    long[][] having = new long[ORDER][5];
    new KneserNey(corpus, discounts).root.countCounts(having);
    for (int length = 0; length < ORDER; length++) {
      long[] n = having[length];
      double y = (n[1] + 1.0) / (n[1] + 2.0 * n[2] + 3);
      for (int count = 1; count <= 3; count++) {
        double estimate = count - (count + 1) * y * (n[count + 1] + 1) / (n[count] + 1);
        discounts[length][count - 1] = Math.max(0.1, estimate);
      }
    }
    return discounts;
  }

  /** The history begins with {@link Graphones#EDGE}. */
  Prediction after(int[] history) {
    List<Context> contexts = new ArrayList<>(List.of(root));
    Context context = root;
    for (int i = history.length - 1; i >= 0 && !context.longest; i--) {
      context = context.extend(history[i]);
      if (context.total == 0) {
        break;
      }
      contexts.add(context);
    }
    return new Prediction(contexts);
  }

  private final class Context {
    private final int length;

    /** No longer context exists: this one is of the highest order, or starts a word. */
    private final boolean longest;

    /** Where this context comes before a token: the token before it, then the position, sorted. */
    private final long[] places;

    private final int[] followers;
    private final int[] counts;
    private final int total;
    private final double reserved;
    private final Map<Integer, Context> kept = new ConcurrentHashMap<>();

    Context(int length, boolean startsWord, int[] positions) {
      this.length = length;
      longest = startsWord || length == ORDER - 1;
      places = new long[longest ? 0 : positions.length];
      long[] pairs = new long[positions.length];
      for (int i = 0; i < positions.length; i++) {
        // Below the longest context, a token counts once for each token that can come before.
        int before = longest ? i : corpus[positions[i] - length - 1];
        pairs[i] = (long) corpus[positions[i]] << 32 | before;
        if (!longest) {
          places[i] = (long) before << 32 | positions[i];
        }
      }
      Arrays.sort(places);
      Arrays.sort(pairs);
      int[] tokens = new int[pairs.length];
      int[] tallies = new int[pairs.length];
      int distinct = 0;
      for (int i = 0; i < pairs.length; i++) {
        if (i == 0 || pairs[i] >> 32 != pairs[i - 1] >> 32) {
          tokens[distinct++] = (int) (pairs[i] >> 32);
        }
        tallies[distinct - 1] += i == 0 || pairs[i] != pairs[i - 1] ? 1 : 0;
      }
      followers = Arrays.copyOf(tokens, distinct);
      counts = Arrays.copyOf(tallies, distinct);
      int sum = 0;
      double taken = 0;
      for (int count : counts) {
        sum += count;
        taken += discount(count);
      }
      total = sum;
      reserved = taken;
    }

    double discount(int count) {
      return count == 0 ? 0 : discounts[length][Math.min(count, 3) - 1];
    }

    /** This context with one more token before it. */
    Context extend(int token) {
      Context known = kept.get(token);
      if (known != null) {
        return known;
      }
      // No place has position 0, so neither search finds its key, and both give a bound.
      int from = -Arrays.binarySearch(places, (long) token << 32) - 1;
      int to = -Arrays.binarySearch(places, (token + 1L) << 32) - 1;
      int[] positions = new int[to - from];
      Arrays.setAll(positions, i -> (int) places[from + i]);
      var longer = new Context(length + 1, token == Graphones.EDGE, positions);
      if (positions.length >= FEWEST_TO_KEEP) {
        kept.put(token, longer);
      }
      return longer;
    }

    void countCounts(long[][] having) {
      Arrays.stream(counts).filter(count -> count <= 4).forEach(count -> having[length][count]++);
      for (int i = 0; i < places.length; i++) {
        if (i == 0 || places[i] >> 32 != places[i - 1] >> 32) {
          extend((int) (places[i] >> 32)).countCounts(having);
        }
      }
    }
  }
}
