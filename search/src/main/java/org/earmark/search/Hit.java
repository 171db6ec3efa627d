package org.earmark.search;

import org.earmark.indexer.Recording;

/**
 * One occurrence of a query. Times count from the recording's start.
 *
 * @param confidence the probability that the query was said there
 */
public record Hit(
    Recording recording, int channel, double startSeconds, double endSeconds, double confidence) {}
