package org.earmark.acoustics.recogniser;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.alignment.CheckedText;

/** A request in progress. Only the scheduler's thread changes it. */
final class Job {
  private final SecondPass.Request request;
  private final Map<Passage, Draft> drafts = new LinkedHashMap<>();

  /** The frames of the segments that were handed out and have not come back. */
  private long pendingFrames;

  Job(SecondPass.Request request, List<Passage> passages) {
    this.request = request;
    passages.forEach(passage -> drafts.put(passage, new Draft(request.retries())));
  }

  SecondPass.Request request() {
    return request;
  }

  /** The segments to decode first. */
  List<Segment> start() {
    return handOut(
        drafts.keySet().stream()
            .flatMap(
                passage ->
                    passage.phrases().stream().map(span -> new Segment(this, passage, span, 0)))
            .toList());
  }

  /** Takes the text of a segment or of a part of one, and returns what to decode again. */
  List<Segment> accept(Segment segment, CheckedText text) {
    pendingFrames -= segment.span().length();
    Draft draft = Objects.requireNonNull(drafts.get(segment.passage()));
    return handOut(
        draft.accept(segment.span(), segment.attempt(), text).stream()
            .map(segment::retry)
            .toList());
  }

  boolean isDone() {
    return pendingFrames == 0;
  }

  /**
   * One for each of the request's utterances.
   *
   * @param rescored whether a phoneme head has replaced the confidences
   */
  List<Transcription> results(boolean rescored) {
    List<Transcription> results = new ArrayList<>();
    drafts.forEach(
        (passage, draft) -> {
          for (Utterance utterance : passage.utterances()) {
            results.add(
                new Transcription(
                    rescored ? passage.rescored(utterance) : utterance,
                    draft.timedWords(utterance.span()),
                    draft.isDoubtful(utterance.span())));
          }
        });
    return results;
  }

  private List<Segment> handOut(List<Segment> segments) {
    segments.forEach(segment -> pendingFrames += segment.span().length());
    return segments;
  }
}
