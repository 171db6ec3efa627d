package org.earmark.acoustics.recogniser.alignment;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/** The frames that a phoneme network takes for speech. */
final class SpeechActivity {
  private static final double MAX_SILENCE_CONFIDENCE = -1;

  /** Speech counts as clear where one phoneme is at least this likely. Music seldom is. */
  private static final double MIN_CLEAR_CONFIDENCE = Math.log(0.5);

  private final BitSet speech = new BitSet();
  private final BitSet clear = new BitSet();

  SpeechActivity(List<float[]> rows) {
    for (int t = 0; t < rows.size(); t++) {
      float[] row = rows.get(t);
      speech.set(t, row[Phoneme.SIL.column()] < MAX_SILENCE_CONFIDENCE);
      for (Phoneme phoneme : Phoneme.ALL) {
        if (phoneme != Phoneme.SIL && row[phoneme.column()] > MIN_CLEAR_CONFIDENCE) {
          clear.set(t);
        }
      }
    }
  }

  int speechFrames(FrameSpan span) {
    return speech.get(span.start(), span.end()).cardinality();
  }

  int clearFrames(FrameSpan span) {
    return clear.get(span.start(), span.end()).cardinality();
  }

  /** From the first frame of speech in a span to the last. */
  Optional<FrameSpan> trim(FrameSpan span) {
    BitSet inside = speech.get(span.start(), span.end());
    return inside.isEmpty()
        ? Optional.empty()
        : Optional.of(new FrameSpan(inside.nextSetBit(0), inside.length()).shift(span.start()));
  }
}
