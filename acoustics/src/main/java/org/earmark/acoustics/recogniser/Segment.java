package org.earmark.acoustics.recogniser;

import java.util.List;
import java.util.Optional;
import org.earmark.spotter.FrameSpan;

/**
 * A part of a passage that is to be decoded.
 *
 * @param span in the recording's frames
 * @param attempt how often these frames have been decoded before
 * @param language empty until it has been found
 */
record Segment(Job job, Passage passage, FrameSpan span, int attempt, Optional<String> language) {
  Segment part(int startFrame, int endFrame) {
    return new Segment(job, passage, new FrameSpan(startFrame, endFrame), attempt, language);
  }

  Segment retry(FrameSpan part) {
    return new Segment(job, passage, part, attempt + 1, language);
  }

  Segment in(String code) {
    return new Segment(job, passage, span, attempt, Optional.of(code));
  }

  /** Its parts in each language, by all that has been heard of the recording so far. */
  List<Segment> byLanguage() {
    return job.languages().runs(passage.channel(), span).stream()
        .map(run -> part(run.span().start(), run.span().end()).in(run.language()))
        .toList();
  }

  boolean isRetry() {
    return attempt > 0;
  }

  /** Whether both come from one channel of one request, and so have the same level and voices. */
  boolean hasSourceOf(Segment other) {
    return job.equals(other.job) && passage.channel() == other.passage.channel();
  }
}
