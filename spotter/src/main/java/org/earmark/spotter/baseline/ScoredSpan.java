package org.earmark.spotter.baseline;

import org.earmark.spotter.FrameSpan;

/** Where a search put a keyword, and its log-score there. */
public record ScoredSpan(FrameSpan span, double score) {}
