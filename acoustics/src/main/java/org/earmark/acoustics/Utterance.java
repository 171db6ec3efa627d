package org.earmark.acoustics;

import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Speech;

/** Up to 20 seconds of speech on one channel, from a frame counted from the recording's start. */
public record Utterance(int channel, int startFrame, Speech speech) {
  /** In the recording's frames. */
  public FrameSpan span() {
    return new FrameSpan(startFrame, startFrame + speech.frames());
  }
}
