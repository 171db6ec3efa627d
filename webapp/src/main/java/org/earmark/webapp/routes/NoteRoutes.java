package org.earmark.webapp.routes;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import org.earmark.indexer.annotation.Annotation;
import org.earmark.indexer.annotation.AnnotationJson;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Note;
import org.earmark.indexer.annotation.Place;
import org.earmark.search.Library;
import org.earmark.webapp.http.JsonBody;
import org.earmark.webapp.http.Request;

/** The routes that keep people's notes on moments of recordings. */
record NoteRoutes(Library library, Annotations annotations, AnnotationLists lists) {
  void list(Request request) throws IOException {
    lists.send(request, "notes", annotations.all(Note.class));
  }

  void create(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    Note note = note(Annotation.newId(), body.place(body.recording(library)), body, 1);
    annotations.put(note);
    request.status(HttpStatus.CREATED).send(AnnotationJson.tree(note));
  }

  void update(Request request) throws IOException {
    JsonBody body = JsonBody.of(request);
    Note stored =
        lists.store(
            Note.class,
            () -> {
              Note old = current(request, body.integer("version"));
              return note(old.id(), old.place(), body, old.version() + 1);
            });
    request.send(AnnotationJson.tree(stored));
  }

  void delete(Request request) throws IOException {
    int version = request.version();
    lists.delete(request, () -> current(request, version));
  }

  private Note current(Request request, int version) throws IOException {
    Note note = lists.named(request, Note.class);
    if (note.version() != version) {
      throw AnnotationLists.outdated(note, AnnotationJson.tree(note));
    }
    return note;
  }

  private static Note note(String id, Place place, JsonBody body, int version) {
    return JsonBody.valid(
        () ->
            new Note(
                id,
                place,
                body.text("text"),
                body.textOrEmpty("author"),
                Annotation.now(),
                version));
  }
}
