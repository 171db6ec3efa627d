package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An n-gram model over graphones, with interpolated, modified Kneser-Ney smoothing.
 *
 * <p>A context is counted from the corpus when it is first needed. A query touches a few hundred of
 * the millions, so that is faster and smaller than loading a table of them all. Thread-safe.
 */
final class KneserNeyModel {
  static final int ORDER = 8;

  /** A rarer context is counted again each time, which bounds the memory that is kept. */
  private static final int MIN_TO_KEEP = 96;

  /** What follows one history: the contexts that the corpus has for it, shortest first. */
  final class Prediction {
    private final List<Context> contexts;

    private Prediction(List<Context> contexts) {
      this.contexts = contexts;
    }

    double probability(int token) {
      double probability = 1.0 / root.followers.length;
      for (Context context : contexts) {
        int at = Arrays.binarySearch(context.followers, numberOf(token));
        int count = at < 0 ? 0 : context.counts[at];
        probability =
            (count - context.discount(count) + context.reserved * probability) / context.total;
      }
      return probability;
    }
  }

  /**
   * Tokens are numbered from 0, in the order in which they first occur, so that arrays are small.
   */
  private final int[] numbers = new int[Character.MAX_VALUE + 1];

  private int distinct;

  /** As those numbers. */
  private final int[] corpus;

  /** By the context's length, what is taken from a count of 1, of 2, and of 3 or more. */
  private final double[][] discounts;

  private final Context root;

  /**
   * The tokens are words end to end, with {@link Graphones#EDGE} before, between and after them.
   */
  KneserNeyModel(int[] tokens, double[][] discounts) {
    this.discounts = discounts;
    Arrays.fill(numbers, -1);
    corpus = new int[tokens.length];
    int[] positions = new int[tokens.length - 1];
    for (int i = 0; i < tokens.length; i++) {
      if (numbers[tokens[i]] < 0) {
        numbers[tokens[i]] = distinct++;
      }
      corpus[i] = numbers[tokens[i]];
      positions[Math.max(i - 1, 0)] = i;
    }
    root = new Context(0, false, positions);
  }

  /** Below zero for a token that the corpus lacks. */
  private int numberOf(int token) {
    return numbers[token];
  }

  /** Chen and Goodman's estimate, from how many n-grams have each small count. */
  static double[][] estimateDiscounts(int[] corpus) {
    double[][] discounts = new double[ORDER][3];
    long[][] having = new long[ORDER][5];
    new KneserNeyModel(corpus, discounts).root.countCounts(having);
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
      if (numberOf(history[i]) < 0) {
        break;
      }
      context = context.extend(numberOf(history[i]));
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

    /** Where this context comes before a token, in runs that have the same token before it. */
    private final int[] places;

    /** Where each token's run starts, and then where the last ends. */
    private final int[] runs;

    private final int[] followers;
    private final int[] counts;
    private final int total;
    private final double reserved;
    private final Map<Integer, Context> kept = new ConcurrentHashMap<>();

    Context(int length, boolean startsWord, int[] positions) {
      this.length = length;
      longest = startsWord || length == ORDER - 1;
      runs = new int[longest ? 0 : distinct + 1];
      places = longest ? positions : inRuns(positions);
      int[] tallies = tally();
      int kinds = 0;
      int[] tokens = new int[Math.min(distinct, positions.length)];
      for (int token = 0; token < distinct; token++) {
        if (tallies[token] > 0) {
          tokens[kinds] = token;
          tallies[kinds++] = tallies[token];
        }
      }
      followers = Arrays.copyOf(tokens, kinds);
      counts = Arrays.copyOf(tallies, kinds);
      int sum = 0;
      double taken = 0;
      for (int count : counts) {
        sum += count;
        taken += discount(count);
      }
      total = sum;
      reserved = taken;
    }

    /** A counting sort, which also fills {@link #runs}. */
    private int[] inRuns(int[] positions) {
      for (int position : positions) {
        runs[before(position)]++;
      }
      for (int token = 1; token < runs.length; token++) {
        runs[token] += runs[token - 1];
      }
      int[] sorted = new int[positions.length];
      for (int position : positions) {
        sorted[--runs[before(position)]] = position;
      }
      return sorted;
    }

    /** Below the longest context, a token counts once for each token that can come before. */
    private int[] tally() {
      int[] tallies = new int[distinct];
      int[] lastRun = new int[distinct];
      for (int place : places) {
        int run = longest ? place : before(place) + 1;
        tallies[corpus[place]] += lastRun[corpus[place]] == run ? 0 : 1;
        lastRun[corpus[place]] = run;
      }
      return tallies;
    }

    private int before(int position) {
      return corpus[position - length - 1];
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
      int[] positions = Arrays.copyOfRange(places, runs[token], runs[token + 1]);
      var longer = new Context(length + 1, token == numberOf(Graphones.EDGE), positions);
      if (positions.length >= MIN_TO_KEEP) {
        kept.put(token, longer);
      }
      return longer;
    }

    void countCounts(long[][] having) {
      Arrays.stream(counts).filter(count -> count <= 4).forEach(count -> having[length][count]++);
      for (int token = 0; token + 1 < runs.length; token++) {
        if (runs[token] < runs[token + 1]) {
          extend(token).countCounts(having);
        }
      }
    }
  }
}
