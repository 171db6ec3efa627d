package org.earmark.search;

import java.util.Set;
import org.earmark.indexer.Recording;

/** A filter's test of one channel of a recording. */
interface Condition {
  /** Adds to the warnings if a value cannot be compared. */
  boolean test(Recording recording, int channel, Set<String> warnings);

  default Condition and(Condition other) {
    return (recording, channel, warnings) ->
        test(recording, channel, warnings) && other.test(recording, channel, warnings);
  }

  default Condition or(Condition other) {
    return (recording, channel, warnings) ->
        test(recording, channel, warnings) || other.test(recording, channel, warnings);
  }

  default Condition negate() {
    return (recording, channel, warnings) -> !test(recording, channel, warnings);
  }
}
