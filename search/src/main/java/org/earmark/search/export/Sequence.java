package org.earmark.search.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.earmark.indexer.Recording;

/** A collection's passages end to end on a video editor's timeline, in frames of video. */
public record Sequence(String name, FrameRate rate, List<Cut> cuts) {
  /** Editors start a timeline at one hour. */
  private static final int START_SECONDS = 3600;

  private static final int TIMECODE_SECONDS = 24 * 3600;

  /** Keeps a time that is exactly on a frame from being rounded to the next. */
  private static final double EPSILON = 1e-6;

  /**
   * One passage.
   *
   * @param sourceIn its first frame, counted from the start of its file
   * @param recordIn its first frame on the timeline
   */
  public record Cut(
      Citation citation,
      Recording recording,
      boolean hasVideo,
      long sourceIn,
      long frames,
      long recordIn) {
    String fileName() {
      return String.valueOf(recording.path().getFileName());
    }
  }

  /**
   * Each cut is rounded outwards to whole frames, so that no word is clipped. Every passage's
   * recording must be in the index.
   */
  public static Sequence of(
      String name, List<Citation> citations, Set<String> videoIds, FrameRate rate) {
    List<Cut> cuts = new ArrayList<>();
    long position = (long) START_SECONDS * rate.nominal();
    for (Citation citation : citations) {
      Recording recording = citation.recording().orElseThrow();
      long in = (long) Math.floor(citation.place().start() * rate.perSecond() + EPSILON);
      long out =
          Math.max(
              in + 1,
              Math.min(
                  (long) Math.ceil(citation.place().end() * rate.perSecond() - EPSILON),
                  frames(recording, rate)));
      cuts.add(
          new Cut(citation, recording, videoIds.contains(recording.id()), in, out - in, position));
      position += out - in;
      if (Math.max(position, out) >= (long) TIMECODE_SECONDS * rate.nominal()) {
        throw new IllegalArgumentException(
            "timecode ends at 24 hours, and the passage of "
                + recording.name()
                + " would lie past that");
      }
    }
    return new Sequence(name, rate, cuts);
  }

  /** A recording's length in whole frames. */
  static long frames(Recording recording, FrameRate rate) {
    return (long) Math.floor(recording.seconds() * rate.perSecond() + EPSILON);
  }
}
