package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.queue.SecondPassStatus;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.search.Library;
import org.earmark.search.filter.RecordingPage;
import org.earmark.search.filter.RecordingQuery;
import org.earmark.webapp.http.Request;

/**
 * The routes for the library's status, its recordings and failed files, uploads, removal, and the
 * health check.
 */
record LibraryRoutes(
    Library library,
    Uploads uploads,
    IndexQueue queue,
    IndexAccess index,
    Permissions permissions) {
  /** Asks for the sums over all recordings, and for none of them. */
  static final RecordingQuery TOTALS = new RecordingQuery("", "", RecordingQuery.NAME, false, 0, 0);

  static final String UNTRANSCRIBED = RecordingQuery.TRANSCRIBED + "<1";

  private static final long MAX_UPLOAD_BYTES = 20_000_000_000L;
  private static final Map<String, String> STATES =
      Map.of(
          "transcribed",
          RecordingQuery.TRANSCRIBED + ">=1",
          "untranscribed",
          UNTRANSCRIBED,
          "warnings",
          "_warnings>0");
  private static final Map<String, String> SORTS =
      Map.of(
          "",
          RecordingQuery.NAME,
          "name",
          RecordingQuery.NAME,
          "date",
          RecordingQuery.DATE,
          "seconds",
          RecordingQuery.DURATION,
          "transcribed",
          RecordingQuery.TRANSCRIBED);

  void status(Request request) throws IOException {
    // Read the progress before the recordings, so that if it shows no waiting files, the counts
    // include every upload.
    IndexQueue.Indexing progress = queue.indexing();
    SecondPassStatus.Report secondPass = queue.secondPass();
    RecordingPage all = library.page(TOTALS);
    ObjectNode json = Request.object().put("recordings", all.total()).put("seconds", all.seconds());
    all.fields().stream()
        .filter(field -> !RecordingFields.BUILT_IN.contains(field))
        .sorted()
        .forEach(json.putArray("fields")::add);
    json.putObject("indexing")
        .put("waiting", progress.waiting())
        .put("done", progress.share())
        .put("problem", progress.problem());
    QueueRoutes.secondPass(json, secondPass).put("seconds", all.transcribedSeconds());
    permissions.describe(json);
    request.send(json);
  }

  void recordings(Request request) throws IOException {
    String state =
        STATES.getOrDefault(
            request.choice("state", "all", "transcribed", "untranscribed", "warnings"), "");
    String typed = request.textOrEmpty("filter");
    String filter = typed.isBlank() || state.isEmpty() ? typed + state : "(" + typed + ") " + state;
    String sort = request.textOrEmpty("sort");
    RecordingPage page =
        library.page(
            new RecordingQuery(
                filter,
                request.textOrEmpty("name"),
                SORTS.getOrDefault(sort, Recording.fieldName(sort)),
                request.choice("order", "asc", "desc").equals("desc"),
                request.offset(),
                request.limit()));
    if (!SORTS.containsKey(sort)
        && !sort.equals("title")
        && !page.fields().contains(Recording.fieldName(sort))) {
      throw Request.badRequest(
          "sort must be name, title, date, seconds, transcribed or a metadata field, not '"
              + sort
              + "'");
    }
    ObjectNode json = Request.object().put("total", page.total());
    page.warnings().forEach(json.putArray("warnings")::add);
    json.putArray("recordings").addAll(page.recordings().stream().map(RecordingJson::of).toList());
    request.send(json);
  }

  void failures(Request request) throws IOException {
    List<Catalogue.Failure> failures = library.failures();
    ObjectNode json = Request.object().put("total", failures.size());
    ArrayNode list = json.putArray("failures");
    request
        .page(failures)
        .forEach(
            failure -> list.addObject().put("name", failure.name()).put("cause", failure.cause()));
    request.send(json);
  }

  void upload(Request request) throws IOException {
    String storedName =
        uploads.add(request.text("name"), out -> request.body().copyTo(out, MAX_UPLOAD_BYTES));
    request.context().status(HttpStatus.ACCEPTED);
    request.send(Request.object().put("name", storedName));
  }

  void remove(Request request) throws IOException {
    Recording recording = request.recording(library);
    index
        .writer()
        .run(
            writer -> {
              writer.remove(recording);
              writer.commit();
              return true;
            });
    String file =
        uploads.setAside(recording.path())
            ? "The uploaded file is now in uploads/" + Uploads.REMOVED + " in the index's folder."
            : "Its file stays, so indexing its folder again brings it back.";
    request.send(
        Request.object()
            .put("name", recording.name())
            .put("detail", recording.name() + " is no longer in the index. " + file));
  }

  /** Fails if the index cannot be read. */
  void health(Request request) throws IOException {
    library.spotter();
    request.send(Request.object().put("status", "ok"));
  }
}
