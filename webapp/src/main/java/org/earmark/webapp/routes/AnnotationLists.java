package org.earmark.webapp.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOSupplier;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationJson;
import org.earmark.indexer.annotation.AnnotationTransfer;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Change;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;

/** What the routes of marks, notes and collections share. */
record AnnotationLists(Library library, Annotations annotations) {
  private static final Comparator<Place> IN_ORDER =
      Comparator.comparing(Place::recording).thenComparingDouble(Place::start);

  /**
   * Sends a page of annotations by recording and time. Those of a removed recording are kept, but
   * not shown.
   */
  void send(Request request, String name, List<? extends Annotation> all) throws IOException {
    String only = request.textOrEmpty("recording");
    Map<String, Boolean> indexed = new HashMap<>();
    List<Annotation> shown = new ArrayList<>();
    for (Annotation annotation : all) {
      String id = annotation.places().get(0).recordingId();
      if (!indexed.containsKey(id)) {
        indexed.put(id, (only.isEmpty() || only.equals(id)) && library.recording(id).isPresent());
      }
      if (indexed.getOrDefault(id, false)) {
        shown.add(annotation);
      }
    }
    shown.sort(Comparator.comparing(annotation -> annotation.places().get(0), IN_ORDER));
    ObjectNode json = Request.object().put("total", shown.size());
    ArrayNode list = json.putArray(name);
    for (Annotation annotation : request.page(shown)) {
      list.add(
          RecordingJson.titled(
              AnnotationJson.tree(annotation),
              Request.recording(library, annotation.places().get(0).recordingId())));
    }
    request.send(json);
  }

  /** The one whose id is in the URL, under the name of its kind. */
  <T extends Annotation> T named(Request request, Class<T> kind) throws IOException {
    String name = AnnotationJson.kindOf(kind);
    return annotations
        .find(kind, request.context().pathParam(name))
        .orElseThrow(
            () -> HttpProblem.notFound("no " + name + " has this id. Someone may have deleted it"));
  }

  /**
   * Stores what an edit makes, and returns it. No other edit comes between the edit's reading and
   * this writing.
   */
  <T extends Annotation> T store(Class<T> kind, IOSupplier<T> edit) throws IOException {
    return kind.cast(
        annotations.edit(() -> List.of(Change.put(edit.get()))).get(0).value().orElseThrow());
  }

  /** Deletes the annotation that a check returns. */
  void delete(Request request, IOSupplier<Annotation> checked) throws IOException {
    annotations.edit(() -> List.of(Change.delete(checked.get().id())));
    request.status(HttpStatus.NO_CONTENT);
  }

  static HttpProblem outdated(Annotation current, JsonNode json) {
    String who = current.author().isEmpty() ? "Someone" : current.author();
    return new HttpProblem(
        HttpStatus.CONFLICT,
        who + " changed this after you opened it, so your change was not stored",
        Request.object().set("current", json));
  }

  void export(Request request) throws IOException {
    request
        .attach("earmark-annotations.jsonl")
        .send("application/jsonl", AnnotationTransfer.export(annotations).getBytes(UTF_8));
  }
}
