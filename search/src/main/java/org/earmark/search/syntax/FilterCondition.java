package org.earmark.search.syntax;

import java.util.Set;
import org.earmark.indexer.Recording;

/** A filter's test of one channel of a recording. */
public interface FilterCondition {
  /** Adds to the warnings if a value cannot be compared. */
  boolean test(Recording recording, int channel, Set<String> warnings);

  default FilterCondition and(FilterCondition other) {
    return (recording, channel, warnings) ->
        test(recording, channel, warnings) && other.test(recording, channel, warnings);
  }

  default FilterCondition or(FilterCondition other) {
    return (recording, channel, warnings) ->
        test(recording, channel, warnings) || other.test(recording, channel, warnings);
  }

  default FilterCondition negate() {
    return (recording, channel, warnings) -> !test(recording, channel, warnings);
  }
}
