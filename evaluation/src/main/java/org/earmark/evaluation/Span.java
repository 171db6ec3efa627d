package org.earmark.evaluation;

/**
 * Seconds of a recording, which is named without folder or suffix. A true span has confidence 1.
 */
record Span(String recording, int channel, double start, double end, double confidence) {
  Span(String recording, double start, double end) {
    this(recording, 0, start, end, 1);
  }

  static String stem(String name) {
    return name.replaceAll("^.*[/\\\\]|\\.[^./\\\\]*$", "");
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
