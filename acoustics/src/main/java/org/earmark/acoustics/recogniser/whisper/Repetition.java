package org.earmark.acoustics.recogniser.whisper;

import java.util.List;

/** Detects the loops that greedy decoding falls into. */
final class Repetition {
  /** People repeat themselves too, but seldom this often and at this length. */
  static final int MIN_COPIES = 3;

  static final int MIN_TOKENS = 32;

  private Repetition() {}

  /** Whether the tokens end in one sequence over and over. */
  static boolean endsInLoop(List<Token> tokens) {
    int size = tokens.size();
    for (int period = 1; period * MIN_COPIES <= size; period++) {
      int length = period;
      while (length < size
          && tokens.get(size - 1 - length).id() == tokens.get(size - 1 - length + period).id()) {
        length++;
      }
      if (length >= Math.max(period * MIN_COPIES, MIN_TOKENS)) {
        return true;
      }
    }
    return false;
  }
}
