package org.earmark.spotter;

/** A phoneme and the frames that it takes. */
public record Segment(Phoneme phoneme, FrameSpan span) {
  public Segment shift(int frames) {
    return new Segment(phoneme, span.shift(frames));
  }
}
