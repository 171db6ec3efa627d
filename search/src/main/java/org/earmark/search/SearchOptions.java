package org.earmark.search;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.spotter.SpotterModel;

/**
 * How to search. Immutable: start from {@link #DEFAULTS}. A bad value is a {@link QueryException}.
 */
public final class SearchOptions {
  /** The 50 best hits with a confidence of 0.1 or more, through the candidate stage. */
  public static final SearchOptions DEFAULTS =
      new SearchOptions(
          0,
          50,
          0.1,
          false,
          SpotterModel.LEARNED,
          Lexicon.EMPTY,
          "",
          ChronoUnit.FOREVER.getDuration());

  private static final int MAX_HITS = 5000;

  private final int offset;
  private final int limit;
  private final double minConfidence;
  private final boolean exhaustive;
  private final String spotter;
  private final Lexicon lexicon;

  /** Empty for all recordings. */
  private final String recordingId;

  private final Duration timeBudget;

  private SearchOptions(
      int offset,
      int limit,
      double minConfidence,
      boolean exhaustive,
      String spotter,
      Lexicon lexicon,
      String recordingId,
      Duration timeBudget) {
    if (limit < 1 || limit > MAX_HITS) {
      throw new QueryException("the limit must be from 1 to " + MAX_HITS + ", not " + limit);
    }
    if (offset < 0 || offset > MAX_HITS) {
      throw new QueryException("the offset must be from 0 to " + MAX_HITS + ", not " + offset);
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
    this.offset = offset;
    this.limit = limit;
    this.minConfidence = minConfidence;
    this.exhaustive = exhaustive;
    this.spotter = spotter;
    this.lexicon = lexicon;
    this.recordingId = recordingId;
    this.timeBudget = timeBudget;
  }

  /** Leaves out so many of the best hits, for paging. */
  public SearchOptions withOffset(int hits) {
    return new SearchOptions(
        hits, limit, minConfidence, exhaustive, spotter, lexicon, recordingId, timeBudget);
  }

  public SearchOptions withLimit(int hits) {
    return new SearchOptions(
        offset, hits, minConfidence, exhaustive, spotter, lexicon, recordingId, timeBudget);
  }

  public SearchOptions withMinConfidence(double probability) {
    return new SearchOptions(
        offset, limit, probability, exhaustive, spotter, lexicon, recordingId, timeBudget);
  }

  /** Whether to skip the candidate stage, and give every utterance to the fast pass. */
  public SearchOptions withExhaustive(boolean scanAll) {
    return new SearchOptions(
        offset, limit, minConfidence, scanAll, spotter, lexicon, recordingId, timeBudget);
  }

  /** One of {@link SpotterModel#SPOTTERS}. */
  public SearchOptions withSpotter(String name) {
    return new SearchOptions(
        offset, limit, minConfidence, exhaustive, name, lexicon, recordingId, timeBudget);
  }

  public SearchOptions withLexicon(Lexicon own) {
    return new SearchOptions(
        offset, limit, minConfidence, exhaustive, spotter, own, recordingId, timeBudget);
  }

  /** Searches one recording alone. */
  public SearchOptions withRecording(Recording only) {
    return new SearchOptions(
        offset, limit, minConfidence, exhaustive, spotter, lexicon, only.id(), timeBudget);
  }

  /** A search that takes longer gives what it has by then, and says that it was cut short. */
  public SearchOptions withTimeBudget(Duration longest) {
    return new SearchOptions(
        offset, limit, minConfidence, exhaustive, spotter, lexicon, recordingId, longest);
  }

  public int limit() {
    return limit;
  }

  public double minConfidence() {
    return minConfidence;
  }

  int offset() {
    return offset;
  }

  boolean exhaustive() {
    return exhaustive;
  }

  String spotter() {
    return spotter;
  }

  Lexicon lexicon() {
    return lexicon;
  }

  Duration timeBudget() {
    return timeBudget;
  }

  String recordingId() {
    return recordingId;
  }

  private List<Object> values() {
    return List.of(
        offset, limit, minConfidence, exhaustive, spotter, lexicon, recordingId, timeBudget);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SearchOptions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }
}
