package org.earmark.evaluation;

import org.earmark.search.Transcript;

/**
 * Seconds of a recording, which is named without folder or suffix. A true span has confidence 1.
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

  double middle() {
    return (start + end) / 2;
  }

  boolean holdsMiddleOf(Span other, double slack) {
    return recording.equals(other.recording)
        && start - slack <= other.middle()
        && other.middle() <= end + slack;
  }
}
