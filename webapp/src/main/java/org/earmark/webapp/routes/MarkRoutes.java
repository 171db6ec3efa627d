package org.earmark.webapp.routes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationJson;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Change;
import org.earmark.indexer.annotation.Mark;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** The routes that keep people's verdicts on hits. */
record MarkRoutes(Library library, Annotations annotations, AnnotationLists lists) {
  private static final int MAX_IMPORTED = 20_000;

  void list(Request request) throws IOException {
    String query = request.textOrEmpty("q");
    lists.send(
        request, "marks", query.isEmpty() ? annotations.all(Mark.class) : annotations.marks(query));
  }

  /** Replaces any mark that the same hit has for the same query. An empty mark only clears it. */
  void set(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    Place place = place(body);
    Optional<Mark> mark =
        body.text("mark").isEmpty()
            ? Optional.empty()
            : Optional.of(mark(body, place, body.textOrEmpty("author")));
    annotations.edit(
        () ->
            Stream.concat(
                    at(body.text("query"), place).map(old -> Change.delete(old.id())),
                    mark.stream().map(Change::put))
                .toList());
    request.send(Request.object().set("mark", mark.map(AnnotationJson::tree).orElse(null)));
  }

  /** Takes the marks that a browser kept. One that the server has for the same hit stays. */
  void importAll(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    List<JsonBody> given = body.list("marks", MAX_IMPORTED);
    ObjectNode json = Request.object();
    ArrayNode skipped = json.putArray("skipped");
    List<Mark> valid = new ArrayList<>();
    for (int n = 0; n < given.size(); n++) {
      try {
        valid.add(mark(given.get(n), place(given.get(n)), body.textOrEmpty("author")));
      } catch (HttpProblem e) {
        skipped.addObject().put("index", n).put("detail", e.getMessage());
      }
    }
    int imported =
        annotations
            .edit(
                () -> {
                  List<Change> changes = new ArrayList<>();
                  for (Mark mark : valid) {
                    if (at(mark.query(), mark.place()).findAny().isEmpty()) {
                      changes.add(Change.put(mark));
                    }
                  }
                  return changes;
                })
            .size();
    request.send(json.put("imported", imported).put("kept", valid.size() - imported));
  }

  private Stream<Mark> at(String query, Place place) throws IOException {
    return annotations.marks(query).stream().filter(mark -> mark.place().coincides(place));
  }

  private Place place(JsonBody hit) throws IOException {
    Place place = hit.place(hit.recording(library));
    if (place.span().length() == 0) {
      throw Request.badRequest("a hit's end must be after its start");
    }
    return place;
  }

  private static Mark mark(JsonBody hit, Place place, String author) {
    double confidence = hit.has("confidence") ? hit.number("confidence") : 0;
    return JsonBody.valid(
        () ->
            new Mark(
                Annotation.newId(),
                hit.text("query"),
                place,
                hit.text("mark"),
                confidence,
                hit.textOrEmpty("context"),
                author,
                Annotation.now()));
  }
}
