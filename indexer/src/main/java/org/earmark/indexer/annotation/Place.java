package org.earmark.indexer.annotation;

import org.earmark.indexer.Recording;
import org.earmark.spotter.FrameSpan;

/**
 * A span of one channel of a recording, in seconds.
 *
 * @param recording its name, by which another index can find it
 * @param recordingSeconds its length when the place was chosen, which shows whether the file was
 *     replaced since
 */
public record Place(
    String recordingId,
    String recording,
    double recordingSeconds,
    int channel,
    double start,
    double end) {
  /** Decoders disagree on the padding at a file's ends by less than this. */
  private static final double LENGTH_TOLERANCE_SECONDS = 0.2;

  private static final double MAX_SECONDS = 10_000_000;

  public Place {
    Limits.require(channel >= 0, "channel must be 0 or more, not " + channel);
    Limits.require(
        start >= 0 && end >= start && end <= MAX_SECONDS,
        "a span cannot run from " + start + " to " + end + " seconds");
  }

  public static Place of(Recording recording, int channel, FrameSpan span) {
    return new Place(
        recording.id(),
        recording.name(),
        recording.seconds(),
        channel,
        span.startSeconds(),
        span.endSeconds());
  }

  public FrameSpan span() {
    return FrameSpan.ofSeconds(start, end);
  }

  /**
   * Whether two spans share half of the shorter one, which allows for a hit's times to shift after
   * a second pass.
   */
  public boolean coincides(Place other) {
    int overlap = span().overlap(other.span());
    return recordingId.equals(other.recordingId)
        && channel == other.channel
        && overlap > 0
        && 2 * overlap >= Math.min(span().length(), other.span().length());
  }

  public boolean hasLengthOf(Recording other) {
    return Math.abs(other.seconds() - recordingSeconds) <= LENGTH_TOLERANCE_SECONDS;
  }

  /** The same span in a recording that has another id or name. */
  Place in(Recording other) {
    return new Place(other.id(), other.name(), recordingSeconds, channel, start, end);
  }
}
