package org.earmark.search.execution;

import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;

/**
 * A spotter as a search uses it.
 *
 * @param reranks whether it rescores the fast pass's spans, or else searches every utterance itself
 * @param usesWordBoundaries whether it favours spans with a word boundary at each end
 */
public record SpotterConfig(
    Spotter spotter, boolean reranks, boolean usesWordBoundaries, SpotterModel model) {}
