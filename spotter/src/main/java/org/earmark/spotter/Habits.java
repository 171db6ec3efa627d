package org.earmark.spotter;

import java.util.Map;

/** What is learned of how phonemes are spoken, before any weights are. */
record Habits(Durations durations, Confusions confusions) {
  static final Habits UNTRAINED = new Habits(new Durations(Map.of()), Confusions.NONE);
}
