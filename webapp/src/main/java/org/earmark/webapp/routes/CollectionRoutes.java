package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationJson;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.PassageCollection;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** The routes that keep collections of passages, and export them. */
record CollectionRoutes(Library library, Annotations annotations, AnnotationLists lists) {
  void list(Request request) throws IOException {
    ObjectNode json = Request.object();
    ArrayNode list = json.putArray("collections");
    for (PassageCollection collection : annotations.all(PassageCollection.class)) {
      list.add(
          AnnotationJson.tree(collection)
              .<ObjectNode>without("items")
              .put("count", collection.items().size())
              .put(
                  "seconds",
                  collection.places().stream().mapToInt(place -> place.span().length()).sum()
                      / (double) FrameSpan.FRAMES_PER_SECOND));
    }
    request.send(json);
  }

  void get(Request request) throws IOException {
    request.send(json(lists.named(request, PassageCollection.class)));
  }

  void create(Request request) throws IOException {
    PassageCollection collection = posted(request);
    annotations.put(collection);
    request.status(HttpStatus.CREATED).send(json(collection));
  }

  void append(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    List<PassageCollection.Item> added = new CollectionItems(library, List.of()).read(body);
    request.send(
        json(
            lists.store(
                PassageCollection.class,
                () -> {
                  PassageCollection old = lists.named(request, PassageCollection.class);
                  return next(
                      old,
                      old.name(),
                      Stream.concat(old.items().stream(), added.stream()).toList(),
                      body);
                })));
  }

  void update(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    int version = body.integer("version");
    PassageCollection seen = current(request, version);
    List<PassageCollection.Item> items =
        body.has("items") ? new CollectionItems(library, seen.places()).read(body) : seen.items();
    String name = body.has("name") ? body.text("name") : seen.name();
    request.send(
        json(
            lists.store(
                PassageCollection.class,
                () -> next(current(request, version), name, items, body))));
  }

  void delete(Request request) throws IOException {
    int version = request.version();
    lists.delete(request, () -> current(request, version));
  }

  void exportStored(Request request) throws IOException {
    new CollectionExport(library, lists.named(request, PassageCollection.class)).send(request);
  }

  void exportPosted(Request request) throws IOException {
    new CollectionExport(library, posted(request)).send(request);
  }

  private PassageCollection posted(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    List<PassageCollection.Item> items =
        body.has("items") ? new CollectionItems(library, List.of()).read(body) : List.of();
    return JsonBody.valid(
        () ->
            new PassageCollection(
                Annotation.newId(),
                body.text("name"),
                items,
                body.textOrEmpty("author"),
                Annotation.now(),
                1));
  }

  private static PassageCollection next(
      PassageCollection old, String name, List<PassageCollection.Item> items, JsonBody body) {
    return JsonBody.valid(
        () ->
            new PassageCollection(
                old.id(),
                name,
                items,
                body.textOrEmpty("author"),
                Annotation.now(),
                old.version() + 1));
  }

  private PassageCollection current(Request request, int version) throws IOException {
    PassageCollection collection = lists.named(request, PassageCollection.class);
    if (collection.version() != version) {
      throw AnnotationLists.outdated(collection, json(collection));
    }
    return collection;
  }

  private ObjectNode json(PassageCollection collection) throws IOException {
    ObjectNode json = AnnotationJson.tree(collection);
    for (int n = 0; n < collection.items().size(); n++) {
      Place place = collection.items().get(n).place();
      Optional<Recording> recording = library.recording(place.recordingId());
      ObjectNode item =
          ((ObjectNode) json.path("items").path(n))
              .put("missing", recording.isEmpty())
              .put("title", place.recording())
              .put("date", "");
      recording.ifPresent(found -> RecordingJson.titled(item, found));
    }
    return json;
  }
}
