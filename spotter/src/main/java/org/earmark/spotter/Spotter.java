package org.earmark.spotter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/** Judges a candidate. {@link SpotterModel#spotter} gives one by name. */
public interface Spotter {
  /**
   * Where the keyword lies, if it is there.
   *
   * @param words the span of each of its words
   * @param confidence the probability that it is
   */
  record Detection(List<FrameSpan> words, double confidence) {
    public FrameSpan span() {
      return words.get(0).union(words.get(words.size() - 1));
    }
  }

  /**
   * The best place in the candidate's window. Empty if the keyword cannot fit there, or the spotter
   * only decides and decides against. Safe to call from many threads.
   */
  Optional<Detection> judge(Candidate candidate);

  /** The best place in a window, and then the best on each side of any that may be right. */
  default List<Detection> spot(Speech speech, Pronunciation keyword, FrameSpan whole) {
    List<Detection> found = new ArrayList<>();
    Queue<FrameSpan> windows = new ArrayDeque<>(List.of(whole));
    while (!windows.isEmpty()) {
      FrameSpan window = windows.remove();
      Detection best = judge(Candidate.inside(speech, keyword, window)).orElse(null);
      if (best != null) {
        found.add(best);
        if (best.confidence() >= 0.1) {
          windows.add(new FrameSpan(window.start(), best.span().start()));
          windows.add(new FrameSpan(best.span().end(), window.end()));
        }
      }
    }
    return found;
  }
}
