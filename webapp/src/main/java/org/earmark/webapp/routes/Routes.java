package org.earmark.webapp.routes;

import static io.javalin.http.HandlerType.DELETE;
import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.POST;
import static io.javalin.http.HandlerType.PUT;
import static org.earmark.webapp.routes.Permissions.Effect.EDIT;
import static org.earmark.webapp.routes.Permissions.Effect.NONE;
import static org.earmark.webapp.routes.Permissions.Effect.WORK;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.search.Library;
import org.earmark.webapp.http.Request;

/** The table of all routes. {@code OpenApiTest} checks that it agrees with {@code openapi.json}. */
public final class Routes {
  public interface Responder {
    void respond(Request request) throws IOException;
  }

  public record Route(
      HandlerType method, String path, Permissions.Effect effect, Responder responder) {}

  private Routes() {}

  public static List<Route> of(
      SearchRoutes search,
      Uploads uploads,
      IndexAccess index,
      VoiceAnalyser voices,
      PrometheusMetrics metrics) {
    Library library = search.library();
    Annotations annotations = index.writer().annotations();
    var exports = new ExportRoute(library, search);
    var audio = new AudioRoutes(library);
    var video = new VideoRoutes(library);
    var phonemes = new PhonemeRoutes(library, search, voices);
    var libraryRoutes =
        new LibraryRoutes(library, uploads, search.queue(), index, search.permissions());
    var queueRoutes = new QueueRoutes(library, search.queue());
    var recordings = new RecordingRoutes(library, annotations);
    var corrections =
        new CorrectionRoutes(library, annotations, new TranscriptEditor(index), recordings, search);
    var lists = new AnnotationLists(library, annotations);
    var marks = new MarkRoutes(library, annotations, lists);
    var notes = new NoteRoutes(library, annotations, lists);
    var collections = new CollectionRoutes(library, annotations, lists);
    var iiif = new IiifRoutes(library, search);
    return List.of(
        new Route(GET, "/api/search", NONE, search::search),
        new Route(GET, "/api/suggestions", NONE, new SuggestionRoute(library)::suggest),
        new Route(GET, "/api/search/export", NONE, exports::exportAll),
        new Route(POST, "/api/export", NONE, exports::exportPosted),
        new Route(POST, "/api/phonemes", NONE, phonemes::recogniseVoice),
        new Route(GET, "/api/status", NONE, libraryRoutes::status),
        new Route(GET, "/api/failures", NONE, libraryRoutes::failures),
        new Route(GET, "/api/queue", NONE, queueRoutes::show),
        new Route(POST, "/api/queue", WORK, queueRoutes::steer),
        new Route(POST, "/api/transcribe", WORK, queueRoutes::transcribeAll),
        new Route(GET, "/api/recordings", NONE, libraryRoutes::recordings),
        new Route(POST, "/api/recordings", WORK, libraryRoutes::upload),
        new Route(GET, "/api/recordings/{id}", NONE, recordings::describe),
        new Route(DELETE, "/api/recordings/{id}", EDIT, libraryRoutes::remove),
        new Route(GET, "/api/recordings/{id}/transcript", NONE, recordings::transcript),
        new Route(GET, "/api/recordings/{id}/waveform", NONE, recordings::waveform),
        new Route(GET, "/api/recordings/{id}/audio", NONE, audio::fullRecording),
        new Route(GET, "/api/recordings/{id}/clip", NONE, audio::clip),
        new Route(GET, "/api/recordings/{id}/video", NONE, video::video),
        new Route(GET, "/api/recordings/{id}/still", NONE, video::still),
        new Route(GET, "/api/recordings/{id}/phonemes", NONE, phonemes::recogniseSpan),
        new Route(GET, "/api/recordings/{id}/why", NONE, phonemes::explain),
        new Route(GET, "/api/recordings/{id}/corrections", NONE, corrections::list),
        new Route(POST, "/api/recordings/{id}/corrections", EDIT, corrections::correct),
        new Route(DELETE, "/api/recordings/{id}/corrections/{correction}", EDIT, corrections::undo),
        new Route(GET, "/api/corrections/candidates", EDIT, corrections::candidates),
        new Route(POST, "/api/corrections", EDIT, corrections::correctAll),
        new Route(GET, "/api/marks", NONE, marks::list),
        new Route(PUT, "/api/marks", EDIT, marks::set),
        new Route(POST, "/api/marks", EDIT, marks::importAll),
        new Route(GET, "/api/notes", NONE, notes::list),
        new Route(POST, "/api/notes", EDIT, notes::create),
        new Route(PUT, "/api/notes/{note}", EDIT, notes::update),
        new Route(DELETE, "/api/notes/{note}", EDIT, notes::delete),
        new Route(GET, "/api/collections", NONE, collections::list),
        new Route(POST, "/api/collections", EDIT, collections::create),
        new Route(POST, "/api/collections/export", NONE, collections::exportPosted),
        new Route(GET, "/api/collections/{collection}", NONE, collections::get),
        new Route(PUT, "/api/collections/{collection}", EDIT, collections::update),
        new Route(DELETE, "/api/collections/{collection}", EDIT, collections::delete),
        new Route(POST, "/api/collections/{collection}/items", EDIT, collections::append),
        new Route(GET, "/api/collections/{collection}/export", NONE, collections::exportStored),
        new Route(GET, "/api/annotations", EDIT, lists::export),
        new Route(GET, "/api/openapi.json", NONE, Routes::openApi),
        new Route(GET, "/iiif/search", NONE, iiif::searchAll),
        new Route(GET, "/iiif/{id}/search", NONE, iiif::searchOne),
        new Route(GET, "/iiif/{id}/manifest", NONE, iiif::manifest),
        new Route(GET, "/health", NONE, libraryRoutes::health),
        new Route(GET, "/metrics", NONE, metrics::send));
  }

  private static void openApi(Request request) throws IOException {
    try (InputStream document =
        Objects.requireNonNull(
            Routes.class.getResourceAsStream("/org/earmark/webapp/openapi.json"))) {
      request.send("application/json", document.readAllBytes());
    }
  }
}
