package org.earmark.evaluation;

import org.earmark.search.Transcript;

/**
 * A time span of a recording, in seconds. The recording is named without its folder or file
 * extension. A span from the reference has a confidence of 1.
 */
record Span(String recording, int channel, double start, double end, double confidence) {
  Span {
    recording = Transcript.cellOf(recording);
  }

  Span(String recording, double start, double end) {
    this(recording, 0, start, end, 1);
  }

  Span withConfidence(double other) {
    return new Span(recording, channel, start, end, other);
  }

  double midpoint() {
    return (start + end) / 2;
  }

  boolean containsMidpointOf(Span other, double slack) {
    return recording.equals(other.recording)
        && start - slack <= other.midpoint()
        && other.midpoint() <= end + slack;
  }
}
