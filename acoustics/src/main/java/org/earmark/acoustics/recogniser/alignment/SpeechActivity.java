package org.earmark.acoustics.recogniser.alignment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/** The frames that a phoneme network takes for speech. */
public final class SpeechActivity {
  private static final double MAX_SILENCE_CONFIDENCE = -1;

  /** Speech counts as clear where one phoneme is at least this likely. Music seldom is. */
  private static final double MIN_CLEAR_CONFIDENCE = Math.log(0.5);

  private final BitSet speech = new BitSet();
  private final BitSet clear = new BitSet();

  public SpeechActivity(List<float[]> rows) {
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

  public int speechFrames(FrameSpan span) {
    return speech.get(span.start(), span.end()).cardinality();
  }

  public int clearFrames(FrameSpan span) {
    return clear.get(span.start(), span.end()).cardinality();
  }

  /** From the first frame of speech in a span to the last. */
  Optional<FrameSpan> trim(FrameSpan span) {
    BitSet inside = speech.get(span.start(), span.end());
    return inside.isEmpty()
        ? Optional.empty()
        : Optional.of(new FrameSpan(inside.nextSetBit(0), inside.length()).shift(span.start()));
  }

  /** The stretches of speech in a span, parted by pauses of at least so many frames. */
  List<FrameSpan> stretches(FrameSpan span, int pauseFrames) {
    List<FrameSpan> stretches = new ArrayList<>();
    BitSet inside = speech.get(span.start(), span.end());
    for (int start = inside.nextSetBit(0), end; start >= 0; start = inside.nextSetBit(end)) {
      end = inside.nextClearBit(start);
      while (end < inside.length() && inside.nextSetBit(end) - end < pauseFrames) {
        end = inside.nextClearBit(inside.nextSetBit(end));
      }
      stretches.add(new FrameSpan(start, end).shift(span.start()));
    }
    return stretches;
  }
}
