package org.earmark.search.filter;

import java.util.List;
import java.util.Set;
import org.earmark.indexer.Recording;

/**
 * One page of the recordings that pass a filter.
 *
 * @param total how many pass
 * @param seconds the summed duration of all that pass
 * @param transcribedSeconds how much of that has had the second pass
 * @param fields every field of the index that can be filtered on
 */
public record RecordingPage(
    List<Recording> recordings,
    int total,
    double seconds,
    double transcribedSeconds,
    List<String> warnings,
    Set<String> fields) {}
