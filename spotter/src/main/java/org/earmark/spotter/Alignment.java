package org.earmark.spotter;

import java.util.List;

/**
 * The paper's timing sequence: the frames of each phoneme of a keyword, with its score w · φ.
 * Frames between two words are a pause.
 */
record Alignment(Pronunciation keyword, List<FrameSpan> phonemes, double score) {
  FrameSpan span() {
    return new FrameSpan(phonemes.get(0).start(), phonemes.get(phonemes.size() - 1).end());
  }
}
