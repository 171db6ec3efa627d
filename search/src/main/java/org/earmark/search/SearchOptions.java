package org.earmark.search;

import java.util.Objects;
import org.earmark.spotter.SpotterModel;

/**
 * How to search. Immutable: start from {@link #DEFAULTS}. A bad value is a {@link QueryException}.
 */
public final class SearchOptions {
  /** The 50 best hits with a confidence of 0.1 or more, through the candidate stage. */
  public static final SearchOptions DEFAULTS =
      new SearchOptions(50, 0.1, false, SpotterModel.LEARNED);

  private static final int MAX_LIMIT = 5000;

  private final int limit;
  private final double minConfidence;
  private final boolean exhaustive;
  private final String spotter;

  private SearchOptions(int limit, double minConfidence, boolean exhaustive, String spotter) {
    if (limit < 1 || limit > MAX_LIMIT) {
      throw new QueryException("the limit must be from 1 to " + MAX_LIMIT + ", not " + limit);
    }
    if (!(minConfidence >= 0 && minConfidence <= 1)) {
      throw new QueryException("the least confidence must be from 0 to 1, not " + minConfidence);
    }
    if (!SpotterModel.SPOTTERS.contains(spotter)) {
      throw new QueryException(
          "there is no spotter '"
              + spotter
              + "': choose from "
              + String.join(", ", SpotterModel.SPOTTERS));
    }
    this.limit = limit;
    this.minConfidence = minConfidence;
    this.exhaustive = exhaustive;
    this.spotter = spotter;
  }

  public SearchOptions withLimit(int hits) {
    return new SearchOptions(hits, minConfidence, exhaustive, spotter);
  }

  public SearchOptions withMinConfidence(double probability) {
    return new SearchOptions(limit, probability, exhaustive, spotter);
  }

  /** Whether to skip the candidate stage, and give every utterance to the fast pass. */
  public SearchOptions withExhaustive(boolean scanAll) {
    return new SearchOptions(limit, minConfidence, scanAll, spotter);
  }

  /** One of {@link SpotterModel#SPOTTERS}. */
  public SearchOptions withSpotter(String name) {
    return new SearchOptions(limit, minConfidence, exhaustive, name);
  }

  public int limit() {
    return limit;
  }

  public double minConfidence() {
    return minConfidence;
  }

  boolean exhaustive() {
    return exhaustive;
  }

  String spotter() {
    return spotter;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SearchOptions that
        && limit == that.limit
        && Double.compare(minConfidence, that.minConfidence) == 0
        && exhaustive == that.exhaustive
        && spotter.equals(that.spotter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(limit, minConfidence, exhaustive, spotter);
  }
}
