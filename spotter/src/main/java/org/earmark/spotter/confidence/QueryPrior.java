package org.earmark.spotter.confidence;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.spotter.FrameSpan;

/**
 * Corrects the confidences of a query's hits for how often the query seems to be said.
 *
 * <p>A spotter is calibrated on keywords that are said, in an hour or two of speech. But users also
 * ask for words that nobody said, and false alarms grow with the hours while a name's occurrences
 * do not. So this logistic regression scales every hit's log-odds, and shifts them, alike for the
 * whole query, which leaves the ranking as it is. Both come from the size of the speech and from
 * the confidences at a few ranks: many sure hits in little speech mean a common word.
 */
public final class QueryPrior {
  /** Changes no confidence. */
  public static final QueryPrior NONE = new QueryPrior(new double[0]);

  /** How many of the best hits are read. */
  public static final int RANKS = 50;

  /** No correction multiplies the odds by more, so a search can drop far poorer hits before it. */
  public static final double MAX_ODDS_FACTOR = 10;

  private static final List<Integer> READ_RANKS = List.of(1, 3, 10, RANKS);

  /** The log-odds at a rank count within these limits. A missing hit has the lowest. */
  private static final double MIN_LOG_ODDS = -2;

  private static final double MAX_LOG_ODDS = 6;

  /**
   * In less speech the evidence no longer changes, and a word that is asked for is as likely there.
   */
  private static final double MIN_HOURS = 0.25;

  private static final double RIDGE = 1;
  private static final String KEY = "prior.";

  /** The names of the terms, which are the keys of the properties file. */
  private static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  "bias",
                  "log_odds",
                  "log_hours",
                  "log_odds.log_hours",
                  "later_ranks.log_hours",
                  "large",
                  "rank_1.squared",
                  "lone"),
              READ_RANKS.stream().map(rank -> "rank_" + rank))
          .toList();

  /**
   * What a search has seen of a query.
   *
   * @param frames the length of the speech that was searched
   * @param best the spotter's confidences in the best {@link #RANKS} hits, highest first
   */
  public record Evidence(long frames, List<Double> best) {
    public static final Evidence NONE = new Evidence(0, List.of());

    public static Evidence of(long frames, Stream<Double> confidences) {
      return new Evidence(
          frames, confidences.sorted(Comparator.reverseOrder()).limit(RANKS).toList());
    }

    /** The evidence of two shards together. */
    public Evidence plus(Evidence other) {
      return of(frames + other.frames, Stream.concat(best.stream(), other.best.stream()));
    }

    /** A training example: a hit with the spotter's confidence, in a query with this evidence. */
    public LogisticRegression.Case caseOf(double confidence, boolean right) {
      double logOdds = LogisticRegression.logOdds(confidence);
      return new LogisticRegression.Case(terms(logOdds), logOdds, right);
    }

    private double[] terms(double logOdds) {
      double logHours =
          Math.log(Math.max(frames / (3600.0 * FrameSpan.FRAMES_PER_SECOND), MIN_HOURS));
      double[] ranks = READ_RANKS.stream().mapToDouble(this::strengthAt).toArray();
      double later = Arrays.stream(ranks).skip(1).average().orElseThrow();
      // The last terms let a few hours differ from many, and one sure hit from several fair ones.
      return DoubleStream.concat(
              DoubleStream.of(
                  1,
                  logOdds,
                  logHours,
                  logOdds * logHours,
                  later * logHours,
                  Math.max(logHours - 1, 0),
                  ranks[0] * ranks[0],
                  ranks[0] * (1 - ranks[1])),
              Arrays.stream(ranks))
          .toArray();
    }

    /** The log-odds of the hit at a rank, brought to between 0 and 1. */
    private double strengthAt(int rank) {
      double logOdds =
          rank > best.size() ? MIN_LOG_ODDS : LogisticRegression.logOdds(best.get(rank - 1));
      return Math.max(0, Math.min((logOdds - MIN_LOG_ODDS) / (MAX_LOG_ODDS - MIN_LOG_ODDS), 1));
    }
  }

  private final double[] weights;

  private QueryPrior(double[] weights) {
    this.weights = weights;
  }

  public static QueryPrior fit(List<LogisticRegression.Case> cases) {
    return new QueryPrior(LogisticRegression.fit(cases, NAMES.size(), RIDGE));
  }

  /** Reads the keys that {@link #toText} writes. */
  public static QueryPrior read(ToDoubleFunction<String> values) {
    return new QueryPrior(NAMES.stream().map(name -> KEY + name).mapToDouble(values).toArray());
  }

  /** As the lines of a properties file. */
  public String toText() {
    return IntStream.range(0, weights.length)
        .mapToObj(n -> String.format(Locale.ROOT, "%s%s = %.6g\n", KEY, NAMES.get(n), weights[n]))
        .collect(joining());
  }

  /** An increasing function from the spotter's confidence in a hit to the corrected one. */
  public DoubleUnaryOperator correction(Evidence evidence) {
    if (weights.length == 0) {
      return DoubleUnaryOperator.identity();
    }
    double shift = LogisticRegression.dot(weights, evidence.terms(0));
    double slope = LogisticRegression.dot(weights, evidence.terms(1)) - shift;
    return confidence -> {
      double logOdds = LogisticRegression.logOdds(confidence);
      return LogisticRegression.sigmoid(
          logOdds + Math.min(slope * logOdds + shift, Math.log(MAX_ODDS_FACTOR)));
    };
  }
}
