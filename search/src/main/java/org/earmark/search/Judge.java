package org.earmark.search;

import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;

/**
 * A spotter as a search uses it.
 *
 * @param reranks whether it judges the fast pass's spans, or else searches every utterance itself
 * @param wantsEdges whether it favours spans with a word boundary at each end
 */
record Judge(Spotter spotter, boolean reranks, boolean wantsEdges, SpotterModel model) {}
