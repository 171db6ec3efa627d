package org.earmark.webapp.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earmark.indexer.Recording;
import org.earmark.search.Hit;
import org.earmark.search.Library;
import org.earmark.search.export.ExportFormat;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.Request;

/**
 * Converts the hits that a client posts, which may be marked right or wrong, into a file to
 * download.
 */
record ExportRoute(Library library) {
  private static final int MAX_BODY_BYTES = 20_000_000;
  private static final int MAX_HITS = 10_000;
  private static final ObjectMapper JSON = new ObjectMapper();

  void export(Request request) throws IOException {
    ExportFormat format = format(request.text("format"));
    List<ExportFormat.Row> rows = rows(request);
    if (format == ExportFormat.CLIPS) {
      // Check the files now, because no error can be sent once the ZIP file has started to stream.
      rows.forEach(row -> AudioRoutes.requirePresent(row.hit().recording()));
    }
    List<ExportFormat.File> files = format.files(rows);
    if (files.size() == 1) {
      byte[] bytes = files.get(0).content().bytes();
      attach(request, files.get(0).name(), format.mediaType());
      request.context().result(bytes);
      return;
    }
    attach(request, "hits.zip", "application/zip");
    var zip = new ZipOutputStream(request.context().res().getOutputStream(), UTF_8);
    for (ExportFormat.File file : files) {
      zip.putNextEntry(new ZipEntry(file.name()));
      zip.write(file.content().bytes());
    }
    zip.finish();
  }

  private static ExportFormat format(String name) {
    List<String> names =
        Arrays.stream(ExportFormat.values()).map(f -> f.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(name)) {
      throw Request.badRequest(
          "format must be one of " + String.join(", ", names) + ", not '" + name + "'");
    }
    return ExportFormat.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private List<ExportFormat.Row> rows(Request request) throws IOException {
    var body = new ByteArrayOutputStream();
    request.copyBody(body, MAX_BODY_BYTES);
    JsonNode hits;
    try {
      hits = JSON.readTree(body.toString(UTF_8)).path("hits");
    } catch (JsonProcessingException e) {
      throw Request.badRequest("the body is not JSON: " + e.getOriginalMessage());
    }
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

  private static void attach(Request request, String name, String mediaType) {
    String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20");
    request
        .context()
        .contentType(mediaType)
        .header("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
  }
}
