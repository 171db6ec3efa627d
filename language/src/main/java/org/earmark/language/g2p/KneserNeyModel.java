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
final class KneserNeyModel implements NgramModel {
  static final int ORDER = 8;

  /**
   * Contexts that occur less often than this are recounted on each use, which bounds the cache's
   * size.
   */
  private static final int MIN_COUNT_TO_CACHE = 96;

  /** What follows one history: the contexts that the corpus has for it, shortest first. */
  private final class Contexts implements Prediction {
    private final List<Context> contexts;

    private Contexts(List<Context> contexts) {
      this.contexts = contexts;
    }

    @Override
    public double probability(int token) {
      double probability = 1.0 / root.followers.length;
      for (Context context : contexts) {
        int at = Arrays.binarySearch(context.followers, idOf(token));
        int count = at < 0 ? 0 : context.counts[at];
        probability =
            (count - context.discount(count) + context.backOffMass * probability) / context.total;
      }
      return probability;
    }
  }

  /** Dense token IDs, assigned from 0 in order of first occurrence, so that arrays stay small. */
  private final int[] tokenIds = new int[Character.MAX_VALUE + 1];

  private int vocabularySize;

  /** The corpus, as dense token IDs. */
  private final int[] corpus;

  /** The discounts for a count of 1, of 2, and of 3 or more, indexed by context length. */
  private final double[][] discounts;

  private final Context root;

  /**
   * The tokens are words end to end, with {@link Graphones#WORD_BOUNDARY} before, between and after
   * them.
   */
  KneserNeyModel(int[] tokens, double[][] discounts) {
    this.discounts = discounts;
    Arrays.fill(tokenIds, -1);
    corpus = new int[tokens.length];
    int[] positions = new int[tokens.length - 1];
    for (int i = 0; i < tokens.length; i++) {
      if (tokenIds[tokens[i]] < 0) {
        tokenIds[tokens[i]] = vocabularySize++;
      }
      corpus[i] = tokenIds[tokens[i]];
      positions[Math.max(i - 1, 0)] = i;
    }
    root = new Context(0, false, positions);
  }

  /** Returns a token's dense ID, which is negative if the corpus lacks the token. */
  private int idOf(int token) {
    return tokenIds[token];
  }

  /** Estimates the discounts from the counts of counts, by Chen and Goodman's formula. */
  static double[][] estimateDiscounts(int[] corpus) {
    double[][] discounts = new double[ORDER][3];
    long[][] countsOfCounts = new long[ORDER][5];
    new KneserNeyModel(corpus, discounts).root.countCounts(countsOfCounts);
    for (int length = 0; length < ORDER; length++) {
      long[] n = countsOfCounts[length];
      double y = (n[1] + 1.0) / (n[1] + 2.0 * n[2] + 3);
      for (int count = 1; count <= 3; count++) {
        double estimate = count - (count + 1) * y * (n[count + 1] + 1) / (n[count] + 1);
        discounts[length][count - 1] = Math.max(0.1, estimate);
      }
    }
    return discounts;
  }

  /** The empty context. */
  Context root() {
    return root;
  }

  @Override
  public Prediction after(int[] history) {
    List<Context> contexts = new ArrayList<>(List.of(root));
    Context context = root;
    for (int i = history.length - 1; i >= 0 && !context.longest; i--) {
      if (idOf(history[i]) < 0) {
        break;
      }
      context = context.extend(idOf(history[i]));
      if (context.total == 0) {
        break;
      }
      contexts.add(context);
    }
    return new Contexts(contexts);
  }

  /** A history, and what follows it in the corpus. Its tokens are dense IDs. */
  final class Context {
    private final int length;

    /** No longer context exists: this one is of the highest order, or starts a word. */
    private final boolean longest;

    /**
     * The corpus positions of the tokens that follow this context, sorted into runs by the token
     * that precedes the context.
     */
    private final int[] occurrences;

    /** Where each token's run starts, and then where the last ends. */
    private final int[] runs;

    final int[] followers;
    final int[] counts;
    final int total;
    final double backOffMass;
    private final Map<Integer, Context> cache = new ConcurrentHashMap<>();

    Context(int length, boolean startsWord, int[] positions) {
      this.length = length;
      longest = startsWord || length == ORDER - 1;
      runs = new int[longest ? 0 : vocabularySize + 1];
      occurrences = longest ? positions : sortIntoRuns(positions);
      int[] tokenCounts = countFollowers();
      int kinds = 0;
      int[] tokens = new int[Math.min(vocabularySize, positions.length)];
      for (int token = 0; token < vocabularySize; token++) {
        if (tokenCounts[token] > 0) {
          tokens[kinds] = token;
          tokenCounts[kinds++] = tokenCounts[token];
        }
      }
      followers = Arrays.copyOf(tokens, kinds);
      counts = Arrays.copyOf(tokenCounts, kinds);
      int sum = 0;
      double taken = 0;
      for (int count : counts) {
        sum += count;
        taken += discount(count);
      }
      total = sum;
      backOffMass = taken;
    }

    /** A counting sort, which also fills {@link #runs}. */
    private int[] sortIntoRuns(int[] positions) {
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

    /**
     * Counts the tokens that follow this context. Except in the longest contexts these are
     * continuation counts: a token counts once for each distinct token that precedes the context.
     */
    private int[] countFollowers() {
      int[] tokenCounts = new int[vocabularySize];
      int[] lastRun = new int[vocabularySize];
      for (int position : occurrences) {
        int run = longest ? position : before(position) + 1;
        tokenCounts[corpus[position]] += lastRun[corpus[position]] == run ? 0 : 1;
        lastRun[corpus[position]] = run;
      }
      return tokenCounts;
    }

    private int before(int position) {
      return corpus[position - length - 1];
    }

    double discount(int count) {
      return count == 0 ? 0 : discounts[length][Math.min(count, 3) - 1];
    }

    /** This context with one more token before it. */
    Context extend(int token) {
      Context known = cache.get(token);
      if (known != null) {
        return known;
      }
      int[] positions = Arrays.copyOfRange(occurrences, runs[token], runs[token + 1]);
      var longer = new Context(length + 1, token == idOf(Graphones.WORD_BOUNDARY), positions);
      if (positions.length >= MIN_COUNT_TO_CACHE) {
        cache.put(token, longer);
      }
      return longer;
    }

    void countCounts(long[][] countsOfCounts) {
      Arrays.stream(counts)
          .filter(count -> count <= 4)
          .forEach(count -> countsOfCounts[length][count]++);
      for (int token : predecessors()) {
        extend(token).countCounts(countsOfCounts);
      }
    }

    /** The tokens that {@link #extend} this context, in order. */
    int[] predecessors() {
      int[] tokens = new int[Math.min(runs.length, occurrences.length)];
      int found = 0;
      for (int token = 0; token + 1 < runs.length; token++) {
        if (runs[token] < runs[token + 1]) {
          tokens[found++] = token;
        }
      }
      return Arrays.copyOf(tokens, found);
    }

    /** How often each of the {@link #followers} follows, as plain counts. */
    int[] frequencies() {
      int[] frequencies = new int[followers.length];
      for (int position : occurrences) {
        frequencies[Arrays.binarySearch(followers, corpus[position])]++;
      }
      return frequencies;
    }
  }
}
