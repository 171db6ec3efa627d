package org.earmark.search.execution;

import java.time.Duration;

/**
 * The options of one search, with its spotter chosen.
 *
 * @param recordingId the only recording to search, or empty for all
 */
public record SearchSettings(
    int offset,
    int limit,
    double minConfidence,
    boolean exhaustive,
    String recordingId,
    Duration timeBudget,
    SpotterConfig spotter) {}
