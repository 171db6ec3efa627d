package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.indexer.queue.FirstPassQueue;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.queue.SecondPassStatus;
import org.earmark.search.Library;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** The routes that show and steer what waits to be indexed or transcribed. */
record QueueRoutes(Library library, IndexQueue queue) {
  void show(Request request) throws IOException {
    int limit = request.limit();
    ObjectNode json = Request.object();
    FirstPassQueue.Report indexing = queue.firstPasses().report();
    ArrayNode jobs =
        json.putObject("indexing")
            .put("paused", indexing.paused())
            .put("problem", indexing.problem())
            .put("total", indexing.jobs().size())
            .putArray("jobs");
    indexing.jobs().stream()
        .limit(limit)
        .forEach(
            job ->
                jobs.addObject()
                    .put("id", job.id())
                    .put("name", job.name())
                    .put("running", job.running())
                    .put("done", job.share()));
    ObjectNode transcription =
        secondPass(json, queue.secondPass()).put("paused", queue.isTranscribingPaused());
    List<String> preferred = queue.preferred();
    List<Recording> waiting = new ArrayList<>();
    for (String id : preferred) {
      library
          .recording(id)
          .filter(recording -> recording.transcribed().share() < 1)
          .ifPresent(waiting::add);
    }
    RecordingPage rest =
        library.page(
            new RecordingQuery(
                LibraryRoutes.UNTRANSCRIBED,
                "",
                RecordingQuery.NAME,
                false,
                0,
                limit + preferred.size()));
    rest.recordings().stream()
        .filter(recording -> !preferred.contains(recording.id()))
        .forEach(waiting::add);
    transcription
        .put("total", rest.total())
        .putArray("recordings")
        .addAll(
            waiting.stream()
                .limit(limit)
                .map(
                    recording ->
                        RecordingJson.of(recording)
                            .put("first", preferred.contains(recording.id())))
                .toList());
    request.send(json);
  }

  void steer(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    String action = body.text("action");
    switch (action) {
      case "pause", "resume" -> pause(body.text("pass"), action.equals("pause"));
      case "first" -> {
        if (body.has("job")) {
          requireWaiting(queue.firstPasses().moveFirst(body.integer("job")));
        } else {
          queue.transcribeFirst(body.recording(library).id());
        }
      }
      case "cancel" -> requireWaiting(queue.firstPasses().cancel(body.integer("job")));
      default ->
          throw Request.badRequest(
              "action must be one of pause, resume, first, cancel, not '" + action + "'");
    }
    show(request);
  }

  void transcribeAll(Request request) throws IOException {
    queue.setTranscribingPaused(false);
    queue.transcribeAll();
    request.status(HttpStatus.ACCEPTED).send(Request.object().put("status", "started"));
  }

  /** Adds the member {@code transcription}, and returns it. */
  static ObjectNode secondPass(ObjectNode json, SecondPassStatus.Report report) {
    ObjectNode transcription =
        json.putObject("transcription")
            .put("enabled", report.enabled())
            .put("running", report.running())
            .put("problem", report.problem());
    report
        .secondsLeft()
        .ifPresent(seconds -> transcription.put("seconds_left", Math.round(seconds)));
    return transcription;
  }

  private void pause(String pass, boolean paused) {
    switch (pass) {
      case "indexing" -> queue.firstPasses().setPaused(paused);
      case "transcription" -> queue.setTranscribingPaused(paused);
      default ->
          throw Request.badRequest("pass must be indexing or transcription, not '" + pass + "'");
    }
  }

  private static void requireWaiting(boolean found) {
    if (!found) {
      throw new HttpProblem(
          HttpStatus.CONFLICT, "that job is not waiting. It may have started or ended");
    }
  }
}
