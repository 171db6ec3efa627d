package org.earmark.webapp;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.net.URI;
import java.util.regex.Pattern;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.QueryException;

/** Serves an index to this machine alone. */
public final class WebServer implements AutoCloseable {
  private static final String ADDRESS = "127.0.0.1";

  /** Any other name would be a foreign site that has pointed its own name at this machine. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  private final Javalin server;

  private WebServer(Javalin server) {
    this.server = server;
  }

  /** Starts listening. Port 0 takes any free port. The caller keeps the index open. */
  public static WebServer start(SpeechIndex index, int port) throws IOException {
    try {
      return new WebServer(
          Javalin.create(config -> configure(config, new Api(index))).start(ADDRESS, port));
    } catch (JavalinBindException e) {
      throw new IOException(
          "port " + port + " is in use or not allowed. Choose another with --port", e);
    }
  }

  public URI address() {
    return URI.create("http://" + ADDRESS + ":" + server.port() + "/");
  }

  @Override
  public void close() {
    server.stop();
  }

  private static void configure(JavalinConfig config, Api api) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.http.prefer405over404 = true;
    config.staticFiles.add("/org/earmark/webapp/page", Location.CLASSPATH);
    config.routes.before(WebServer::guard);
    config.routes.get("/api/search", api::search);
    config.routes.get("/api/status", api::status);
    config.routes.get("/api/recordings/{id}/clip", api::clip);
    config.routes.exception(Problem.class, Problem::send);
    config.routes.exception(
        QueryException.class,
        (e, context) ->
            new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage())).send(context));
    config.routes.exception(
        HttpResponseException.class,
        (e, context) ->
            new Problem(HttpStatus.forStatus(e.getStatus()), String.valueOf(e.getMessage()))
                .send(context));
    config.routes.exception(
        Exception.class,
        (e, context) -> {
          System.getLogger(WebServer.class.getName())
              .log(System.Logger.Level.ERROR, "A request failed", e);
          new Problem(HttpStatus.INTERNAL_SERVER_ERROR, String.valueOf(e.getMessage()))
              .send(context);
        });
  }

  private static void guard(Context context) {
    context.header(
        "Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
    context.header("X-Content-Type-Options", "nosniff");
    context.header("Cross-Origin-Resource-Policy", "same-origin");
    if (!OWN_HOST.matcher(String.valueOf(context.host())).matches()) {
      throw new Problem(
          HttpStatus.FORBIDDEN, "this server answers only to localhost and " + ADDRESS);
    }
  }
}
