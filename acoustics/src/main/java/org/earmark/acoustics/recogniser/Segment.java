package org.earmark.acoustics.recogniser;

import org.earmark.spotter.FrameSpan;

/**
 * A part of a passage that is to be decoded.
 *
 * @param span in the recording's frames
 * @param attempt how often these frames have been decoded before
 */
record Segment(Job job, Passage passage, FrameSpan span, int attempt) {
  Segment part(int startFrame, int endFrame) {
    return new Segment(job, passage, new FrameSpan(startFrame, endFrame), attempt);
  }

  Segment retry(FrameSpan part) {
    return new Segment(job, passage, part, attempt + 1);
  }

  boolean isRetry() {
    return attempt > 0;
  }

  /** Whether both come from one channel of one request, and so have the same level and voices. */
  boolean hasSourceOf(Segment other) {
    return job.equals(other.job) && passage.channel() == other.passage.channel();
  }
}
