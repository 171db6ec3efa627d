package org.earmark.spotter;

import java.util.List;
import java.util.Optional;

/** Judges a candidate. {@link SpotterModel#spotter} gives one by name. */
public interface Spotter {
  /**
   * Where the keyword lies, if it is there.
   *
   * @param words the span of each of its words
   * @param confidence the probability that it is
   */
  record Detection(List<FrameSpan> words, double confidence) {}

  /** Empty if the keyword cannot fit the candidate's frames. Safe to call from many threads. */
  Optional<Detection> judge(Candidate candidate);
}
