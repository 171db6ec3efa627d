package org.earmark.spotter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;

/**
 * A keyword spotter: aligns a keyword in a candidate window and scores it. {@link
 * SpotterModel#spotter} returns one by name.
 */
public interface Spotter {
  /**
   * A putative occurrence of the keyword.
   *
   * @param words the span of each of its words
   * @param confidence the probability that the keyword was said there
   */
  record Detection(List<FrameSpan> words, double confidence) {
    public FrameSpan span() {
      return words.get(0).union(words.get(words.size() - 1));
    }
  }

  /**
   * Scores (reranks) a candidate, and returns the best detection in its window. The result is empty
   * if the keyword cannot fit there, or if the spotter only accepts or rejects, as DFR does, and
   * rejects. Safe to call from many threads.
   */
  Optional<Detection> judge(Candidate candidate);

  /**
   * Whether it reads every phoneme's column for a keyword, and not only those of {@link
   * SpotterModel#columns}.
   */
  default boolean readsEveryColumn(Pronunciation keyword) {
    return false;
  }

  /**
   * Finds the best detection in a window, then repeats the search on both sides of each detection
   * whose confidence is at least 0.1.
   */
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
