package org.earmark.webapp.routes;

import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.POST;

import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.search.Library;
import org.earmark.webapp.http.Request;

/** The table of all routes. {@code OpenApiTest} checks that it agrees with {@code openapi.json}. */
public final class Routes {
  public interface Responder {
    void respond(Request request) throws IOException;
  }

  public record Route(HandlerType method, String path, Responder responder) {}

  private Routes() {}

  public static List<Route> of(
      Library library,
      SearchRoutes search,
      Uploads uploads,
      IndexQueue queue,
      PrometheusMetrics metrics) {

    var audio = new AudioRoutes(library);
    var phonemes = new PhonemeRoutes(library, search);
    var libraryRoutes = new LibraryRoutes(library, uploads, queue);
    var iiif = new IiifRoutes(library, search);
    return List.of(
        new Route(GET, "/api/search", search::search),
        new Route(POST, "/api/export", new ExportRoute(library)::export),
        new Route(POST, "/api/phonemes", phonemes::recogniseVoice),
        new Route(GET, "/api/status", libraryRoutes::status),
        new Route(GET, "/api/failures", libraryRoutes::failures),
        new Route(GET, "/api/recordings", libraryRoutes::recordings),
        new Route(POST, "/api/recordings", libraryRoutes::upload),
        new Route(POST, "/api/transcribe", libraryRoutes::transcribe),
        new Route(GET, "/api/recordings/{id}/audio", audio::fullRecording),
        new Route(GET, "/api/recordings/{id}/clip", audio::clip),
        new Route(GET, "/api/recordings/{id}/phonemes", phonemes::recogniseSpan),
        new Route(GET, "/api/recordings/{id}/why", phonemes::explain),
        new Route(GET, "/api/openapi.json", Routes::openApi),
        new Route(GET, "/iiif/search", iiif::searchAll),
        new Route(GET, "/iiif/{id}/search", iiif::searchOne),
        new Route(GET, "/iiif/{id}/manifest", iiif::manifest),
        new Route(GET, "/health", libraryRoutes::health),
        new Route(GET, "/metrics", metrics::send));
  }

  private static void openApi(Request request) {
    InputStream document =
        Objects.requireNonNull(
            Routes.class.getResourceAsStream("/org/earmark/webapp/openapi.json"));
    request.context().contentType("application/json").result(document);
  }
}
