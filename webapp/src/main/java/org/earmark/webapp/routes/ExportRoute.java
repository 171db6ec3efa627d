package org.earmark.webapp.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earmark.indexer.Recording;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.search.export.ExportFormat;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/**
 * Converts all of a query's likely hits, or the hits that a client posts, into a file to download.
 */
record ExportRoute(Library library, SearchRoutes search) {
  /** An export of a common word takes far longer than a page of it. */
  private static final int TIME_BUDGETS = 20;

  private static final int MAX_HITS = 10_000;

  void exportPosted(Request request) throws IOException {
    send(request, request.format(ExportFormat.values()), rows(request));
  }

  void exportAll(Request request) throws IOException {
    ExportFormat format = request.format(ExportFormat.values());
    SearchOptions options =
        search
            .options(request)
            .withOffset(0)
            .withLimit(Integer.MAX_VALUE)
            .withMinConfidence(request.number("min_confidence").orElse(Answer.Counts.LIKELY))
            .withTimeBudget(search.timeBudget().multipliedBy(TIME_BUDGETS));
    Answer answer = search.answer(request.text("q"), options);
    if (answer.cutShort() || answer.more()) {
      throw new HttpProblem(
          HttpStatus.SERVICE_UNAVAILABLE,
          "the search stopped before it had all the hits, so nothing was exported. Narrow it with a filter, or use earmark search --all");
    }
    if (answer.hits().isEmpty()) {
      throw HttpProblem.notFound(
          "no hit has a confidence of "
              + options.minConfidence()
              + " or more, so there is nothing to export");
    }
    send(
        request,
        format,
        answer.hits().stream()
            .map(hit -> new ExportFormat.Row(answer.query(), hit, hit.mark()))
            .toList());
  }

  private static void send(Request request, ExportFormat format, List<ExportFormat.Row> rows)
      throws IOException {
    if (format == ExportFormat.CLIPS) {
      // Check the files now, because no error can be sent once the ZIP file has started to stream.
      rows.forEach(row -> AudioRoutes.requirePresent(row.hit().recording()));
    }
    List<ExportFormat.File> files = format.files(rows);
    if (files.size() == 1) {
      byte[] bytes = files.get(0).content().bytes();
      request.attach(files.get(0).name()).send(format.mediaType(), bytes);
      return;
    }
    request.attach("hits.zip").context().contentType("application/zip");
    if (request.isHead()) {
      // The length is not known, and must not be given as 0.
      request.context().res().flushBuffer();
      return;
    }
    var zip = new ZipOutputStream(request.context().res().getOutputStream(), UTF_8);
    for (ExportFormat.File file : files) {
      zip.putNextEntry(new ZipEntry(file.name()));
      zip.write(file.content().bytes());
    }
    zip.finish();
  }

  private List<ExportFormat.Row> rows(Request request) throws IOException {
    JsonNode hits = JsonBody.of(request).json().path("hits");
    if (!hits.isArray() || hits.isEmpty() || hits.size() > MAX_HITS) {
      throw Request.badRequest(
          "there is nothing to export unless hits holds 1 to " + MAX_HITS + " hits");
    }
    List<ExportFormat.Row> rows = new ArrayList<>();
    Map<String, Recording> recordings = new HashMap<>();
    for (JsonNode hit : hits) {
      String id = hit.path("recording_id").asText();
      Recording recording = recordings.get(id);
      if (recording == null) {
        recording = Request.recording(library, id);
        recordings.put(id, recording);
      }
      rows.add(row(hit, recording));
    }
    return rows;
  }

  private static ExportFormat.Row row(JsonNode json, Recording recording) {
    FrameSpan span =
        Request.span(
            recording,
            json.path("start").asDouble(Double.NaN),
            json.path("end").asDouble(Double.NaN),
            Math.ceil(recording.seconds()));
    int channel = json.path("channel").asInt();
    if (channel < 0 || channel >= recording.channels()) {
      throw Request.badRequest(recording.name() + " has no channel " + channel);
    }
    var hit =
        new Hit(
            recording,
            channel,
            span.startSeconds(),
            span.endSeconds(),
            json.path("confidence").asDouble(),
            List.of(),
            json.path("context").asText(""));
    return new ExportFormat.Row(json.path("query").asText(""), hit, json.path("mark").asText(""));
  }
}
