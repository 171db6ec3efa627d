package org.earmark.search.execution;

import java.time.Duration;
import org.earmark.search.text.HitScorer;

/**
 * The options of one search, with its spotter chosen.
 *
 * @param pageEnd how many hits are wanted, counting from the best
 * @param countsAll whether the search must go on past the page, to count every likely hit
 * @param recordingId the only recording to search, or empty for all
 * @param scorer for speech that is not English
 */
public record SearchSettings(
    long pageEnd,
    boolean countsAll,
    double minConfidence,
    boolean exhaustive,
    String recordingId,
    Duration timeBudget,
    SpotterConfig spotter,
    HitScorer scorer) {}
