package org.earmark.acoustics.recogniser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.alignment.CheckedText;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;

/** A request in progress. Only the scheduler's thread changes it. */
final class Job {
  private final SecondPass.Request request;
  private final Map<Passage, Draft> drafts = new LinkedHashMap<>();

  /** The frames of the segments that were handed out and have not come back. */
  private long pendingFrames;

  private final LanguageTrack languages;

  /** The segments that have been decoded a first time, each with its language. */
  private final List<Segment> decoded = new ArrayList<>();

  private boolean languagesReviewed;

  Job(SecondPass.Request request, List<Passage> passages, LanguageTrack languages) {
    this.languages = languages;
    this.request = request;
    passages.forEach(passage -> drafts.put(passage, new Draft(request.retries())));
  }

  SecondPass.Request request() {
    return request;
  }

  /** Shared with the recording's other requests. */
  LanguageTrack languages() {
    return languages;
  }

  /** The segments to decode first. */
  List<Segment> start() {
    return handOut(
        drafts.keySet().stream()
            .flatMap(
                passage ->
                    passage.phrases().stream()
                        .map(span -> new Segment(this, passage, span, 0, languages.only())))
            .toList());
  }

  /** Takes the text of a segment or of a part of one, and returns what to decode again. */
  List<Segment> accept(Segment segment, CheckedText text) {
    pendingFrames -= segment.span().length();
    if (!segment.isRetry()) {
      decoded.add(segment);
    }
    List<Segment> retries =
        handOut(
            draftOf(segment).accept(segment.span(), segment.attempt(), text).stream()
                .map(segment::retry)
                .toList());
    return isDone() && !languagesReviewed ? handOut(reviewLanguages()) : retries;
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
                    draft.timedWords(utterance.span()).stream()
                        .map(word -> word.in(languageOf(passage, word.span())))
                        .toList(),
                    draft.isDoubtful(utterance.span()),
                    languageOf(passage, utterance.span())));
          }
        });
    return results;
  }

  /**
   * A window's language was chosen before the speech after it had been heard. Returns what has
   * since turned out to be in another, and forgets its text.
   */
  private List<Segment> reviewLanguages() {
    languagesReviewed = true;
    List<Segment> again = new ArrayList<>();
    for (Segment segment : List.copyOf(decoded)) {
      List<Segment> parts = segment.byLanguage();
      if (!parts.equals(List.of(segment))) {
        decoded.remove(segment);
        draftOf(segment).forget(segment.span());
        again.addAll(parts);
      }
    }
    again.sort(
        Comparator.<Segment>comparingInt(part -> part.passage().channel())
            .thenComparingInt(part -> part.span().start()));
    return again;
  }

  /** The language in which most of a span was decoded. */
  private String languageOf(Passage passage, FrameSpan span) {
    Map<String, Integer> frames = new TreeMap<>();
    for (Segment segment : decoded) {
      if (segment.passage().equals(passage)) {
        frames.merge(segment.language().orElseThrow(), segment.span().overlap(span), Integer::sum);
      }
    }
    return frames.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElseGet(() -> languages.only().orElse(Languages.ENGLISH));
  }

  private Draft draftOf(Segment segment) {
    return Objects.requireNonNull(drafts.get(segment.passage()));
  }

  private List<Segment> handOut(List<Segment> segments) {
    segments.forEach(segment -> pendingFrames += segment.span().length());
    return segments;
  }
}
