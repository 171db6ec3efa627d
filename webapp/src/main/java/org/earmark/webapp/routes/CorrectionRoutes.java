package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationJson;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.annotation.Place;
import org.earmark.indexer.correction.Edit;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** The routes that correct transcripts. */
record CorrectionRoutes(
    Library library,
    Annotations annotations,
    TranscriptEditor editor,
    RecordingRoutes recordings,
    SearchRoutes search) {
  private static final String MIGRATION = "Migration to the current index format";
  private static final int MAX_EDITS = 500;
  private static final int DEFAULT_CANDIDATES = 50;
  private static final double CLIP_MARGIN_SECONDS = 1;

  void list(Request request) throws IOException {
    ObjectNode json = Request.object();
    json.putArray("corrections")
        .addAll(
            annotations.corrections(request.recording(library).id()).stream()
                .map(AnnotationJson::tree)
                .toList());
    request.send(json);
  }

  void correct(Request request) throws IOException {
    Recording recording = request.recording(library);
    JsonBody body = JsonBody.of(request);
    Edit edit = edit(body, recording);
    Edit.Outcome outcome = apply(List.of(edit), body).get(0);
    FrameSpan span = edit.span();
    if (outcome instanceof Edit.Done done && done.correction().isPresent()) {
      span = span.union(done.correction().get().place().span());
    }
    ObjectNode json = result(outcome, recordings.passages(recording, span));
    request.status(HttpStatus.CREATED).send(json);
  }

  void correctAll(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    List<Edit> edits = new ArrayList<>();
    for (JsonBody item : body.list("corrections", MAX_EDITS)) {
      edits.add(edit(item, item.recording(library)));
    }
    ObjectNode json = Request.object();
    ArrayNode results = json.putArray("results");
    for (Edit.Outcome outcome : apply(edits, body)) {
      try {
        results.add(result(outcome, Request.object().put("status", HttpStatus.CREATED.getCode())));
      } catch (HttpProblem refusal) {
        results.add(refusal.json());
      }
    }
    request.send(json);
  }

  void undo(Request request) throws IOException {
    Recording recording = request.recording(library);
    Correction correction =
        annotations
            .find(Correction.class, request.context().pathParam("correction"))
            .filter(found -> found.place().recordingId().equals(recording.id()))
            .orElseThrow(
                () -> HttpProblem.notFound("this recording has no correction with this id"));
    Optional<Correction> later = editor.undo(recording, correction);
    if (later.isPresent()) {
      throw new HttpProblem(
          HttpStatus.CONFLICT,
          "these words were corrected again since, to '"
              + later.get().text()
              + "'. Undo that first",
          Request.object().put("current", later.get().text()));
    }
    request.send(recordings.passages(recording, correction.place().span()));
  }

  void candidates(Request request) throws IOException {
    int limit = request.integer("limit", DEFAULT_CANDIDATES, 1, MAX_EDITS);
    Misspellings.Found found =
        new Misspellings(library, request.text("text"))
            .find(request.textOrEmpty("was"), search.options(request), limit);
    ObjectNode json = Request.object().put("more", found.more());
    ArrayNode list = json.putArray("candidates");
    for (Misspellings.Candidate candidate : found.candidates()) {
      Recording recording = candidate.hit().recording();
      FrameSpan span = candidate.span();
      RecordingJson.titled(
              list.addObject()
                  .put("recording_id", recording.id())
                  .put("recording", recording.name()),
              recording)
          .put("channel", candidate.hit().channel())
          .put("start", span.startSeconds())
          .put("end", span.endSeconds())
          .put("was", candidate.was())
          .put("text", candidate.text())
          .put("confidence", candidate.hit().confidence())
          .put("before", candidate.before())
          .put("after", candidate.after())
          .put(
              "clip",
              String.format(
                  Locale.ROOT,
                  "/api/recordings/%s/clip?channel=%d&start=%.2f&end=%.2f",
                  recording.id(),
                  candidate.hit().channel(),
                  Math.max(span.startSeconds() - CLIP_MARGIN_SECONDS, 0),
                  span.endSeconds() + CLIP_MARGIN_SECONDS));
    }
    request.send(json);
  }

  private List<Edit.Outcome> apply(List<Edit> edits, JsonBody body) throws IOException {
    String author = JsonBody.valid(() -> Annotation.validAuthor(body.textOrEmpty("author")));
    try {
      return editor.correct(edits, author);
    } catch (TranscriptEditor.OutdatedIndexException e) {
      if (search.queue().firstPasses().report().jobs().stream()
          .noneMatch(job -> job.name().equals(MIGRATION))) {
        search.queue().firstPasses().submit(MIGRATION, listener -> editor.migrate());
      }
      throw new HttpProblem(
          HttpStatus.SERVICE_UNAVAILABLE,
          e.getMessage()
              + ". That is now in the queue. Send the correction again when it has ended");
    }
  }

  /** Adds the correction to an answer, or throws the refusal with that answer's members. */
  private static ObjectNode result(Edit.Outcome outcome, ObjectNode json) {
    if (outcome instanceof Edit.Done done) {
      return json.set("correction", done.correction().map(AnnotationJson::tree).orElse(null));
    }
    json.remove("status");
    if (outcome instanceof Edit.Conflict conflict) {
      throw new HttpProblem(
          HttpStatus.CONFLICT,
          "these words were changed after you read them, so your correction was not stored",
          json.put("current", conflict.current()));
    }
    throw new HttpProblem(HttpStatus.UNPROCESSABLE_CONTENT, "the index has no speech at that time");
  }

  private static Edit edit(JsonBody body, Recording recording) {
    Place place = body.place(recording);
    String text = body.text("text");
    if (place.end() - place.start() > Edit.MAX_SECONDS || text.length() > Edit.MAX_CHARACTERS) {
      throw Request.badRequest(
          "a correction may cover "
              + Edit.MAX_SECONDS
              + " seconds and have "
              + Edit.MAX_CHARACTERS
              + " characters at most");
    }
    return new Edit(recording, place.channel(), place.span(), body.text("was"), text);
  }
}
