package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.queue.SecondPassStatus;
import org.earmark.search.Library;
import org.earmark.webapp.http.Request;

/**
 * The routes for the library's status, its recordings and failed files, uploads, and the health
 * check.
 */
record LibraryRoutes(Library library, Uploads uploads, IndexQueue queue) {
  private static final long MAX_UPLOAD_BYTES = 20_000_000_000L;
  private static final int DEFAULT_PAGE_SIZE = 100;
  private static final int MAX_PAGE_SIZE = 5000;

  void status(Request request) throws IOException {
    // Read the progress before the recordings, so that if it shows no waiting files, the counts
    // include every upload.
    IndexQueue.Indexing progress = queue.indexing();
    SecondPassStatus.Report secondPass = queue.secondPass();
    List<Recording> recordings = library.recordings();
    ObjectNode json =
        Request.object()
            .put("recordings", recordings.size())
            .put("seconds", recordings.stream().mapToDouble(Recording::seconds).sum());
    recordings.stream()
        .flatMap(r -> r.metadata().keySet().stream())
        .distinct()
        .sorted()
        .forEach(json.putArray("fields")::add);
    json.putObject("indexing")
        .put("waiting", progress.waiting())
        .put("done", progress.share())
        .put("problem", progress.problem());
    ObjectNode transcription =
        json.putObject("transcription")
            .put("enabled", secondPass.enabled())
            .put("running", secondPass.running())
            .put(
                "seconds",
                recordings.stream().mapToDouble(r -> r.seconds() * r.transcribed().share()).sum())
            .put("problem", secondPass.problem());
    secondPass
        .secondsLeft()
        .ifPresent(seconds -> transcription.put("seconds_left", Math.round(seconds)));
    request.send(json);
  }

  void recordings(Request request) throws IOException {
    String part =
        Objects.requireNonNullElse(request.context().queryParam("name"), "")
            .toLowerCase(Locale.ROOT);
    List<Recording> named =
        library.recordings().stream()
            .filter(r -> r.name().toLowerCase(Locale.ROOT).contains(part))
            .toList();
    ObjectNode json = Request.object().put("total", named.size());
    ArrayNode list = json.putArray("recordings");
    for (Recording recording : page(request, named)) {
      ObjectNode item =
          list.addObject()
              .put("id", recording.id())
              .put("name", recording.name())
              .put("seconds", recording.seconds())
              .put("channels", recording.channels())
              .put("transcribed", recording.transcribed().share());
      recording.metadata().forEach(item.putObject("metadata")::put);
      recording.warnings().forEach(item.putArray("warnings")::add);
    }
    request.send(json);
  }

  void failures(Request request) throws IOException {
    List<Catalogue.Failure> failures = library.failures();
    ObjectNode json = Request.object().put("total", failures.size());
    ArrayNode list = json.putArray("failures");
    page(request, failures)
        .forEach(
            failure -> list.addObject().put("name", failure.name()).put("cause", failure.cause()));
    request.send(json);
  }

  void upload(Request request) throws IOException {
    String storedName =
        uploads.add(request.text("name"), out -> request.copyBody(out, MAX_UPLOAD_BYTES));
    request.context().status(HttpStatus.ACCEPTED);
    request.send(Request.object().put("name", storedName));
  }

  void transcribe(Request request) throws IOException {
    queue.transcribeAll();
    request.context().status(HttpStatus.ACCEPTED);
    request.send(Request.object().put("status", "started"));
  }

  /** Fails if the index cannot be read. */
  void health(Request request) throws IOException {
    library.spotter();
    request.send(Request.object().put("status", "ok"));
  }

  private static <T> List<T> page(Request request, List<T> all) {
    return all.stream()
        .skip(request.integer("offset", 0, 0, Integer.MAX_VALUE))
        .limit(request.integer("limit", DEFAULT_PAGE_SIZE, 1, MAX_PAGE_SIZE))
        .toList();
  }
}
