package org.earmark.spotter;

/** Where a search put a keyword, and its log-score there. */
record ScoredSpan(FrameSpan span, double score) {}
