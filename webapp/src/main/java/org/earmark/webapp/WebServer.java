package org.earmark.webapp;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinBindException;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Lexicon;
import org.earmark.search.QueryException;

/** Serves an index to this machine alone. */
public final class WebServer implements Closeable {
  private static final String ADDRESS = "127.0.0.1";
  private static final String ROUTE = "earmark.route";

  /** Any other name would be a foreign site that has pointed its own name at this machine. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  /** It is asked at each search, so that a change to a file applies at once. */
  public interface LexiconSource {
    Lexicon read() throws IOException;
  }

  private final SpeechIndex index;
  private final Uploads uploads;
  private final List<Routes.Route> routes;
  private final Javalin server;

  private WebServer(Path folder, Indexer indexer, LexiconSource lexicon) throws IOException {
    index = SpeechIndex.open(folder);
    uploads = new Uploads(folder.resolve("uploads"), indexer);
    var metrics = new Metrics(index);
    routes = Routes.of(index, lexicon, uploads, metrics);
    server = Javalin.create(config -> configure(config, routes, metrics));
  }

  /**
   * Opens the index in a folder and starts listening. Port 0 takes any free port.
   *
   * @param indexer adds uploaded files to that index
   */
  public static WebServer start(Path folder, Indexer indexer, LexiconSource lexicon, int port)
      throws IOException {
    var started = new WebServer(folder, indexer, lexicon);
    try {
      started.server.start(ADDRESS, port);
      return started;
    } catch (JavalinBindException e) {
      started.close();
      throw new IOException(
          "port " + port + " is in use or not allowed. Choose another with --port", e);
    }
  }

  public URI address() {
    return URI.create("http://" + ADDRESS + ":" + server.port() + "/");
  }

  List<Routes.Route> routes() {
    return routes;
  }

  @Override
  public void close() throws IOException {
    server.stop();
    uploads.close();
    index.close();
  }

  private static void configure(JavalinConfig config, List<Routes.Route> routes, Metrics metrics) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.modifyHttpConfiguration(http -> http.setRequestHeaderSize(64 << 10));
    config.staticFiles.add("/org/earmark/webapp/page", Location.CLASSPATH);
    config.staticFiles.enableWebjars();
    config.routes.before(WebServer::guard);
    for (Routes.Route route : routes) {
      config.routes.addHttpHandler(
          route.method(),
          route.path(),
          context -> {
            context.attribute(ROUTE, route.path());
            route.responder().respond(new Request(context));
          });
    }
    config.requestLogger.http(
        (context, millis) ->
            metrics.observe(
                Objects.requireNonNullElse(context.attribute(ROUTE), "other"),
                context,
                millis / 1000.0));
    config.routes.exception(HttpResponseException.class, WebServer::fail);
    config.routes.exception(Exception.class, WebServer::fail);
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
    String origin = context.header("Origin");
    if (origin != null && !origin.equalsIgnoreCase(new Request(context).origin())) {
      throw new Problem(HttpStatus.FORBIDDEN, "this server does not answer pages from other sites");
    }
  }

  private static void fail(Exception e, Context context) {
    // A player that has had enough hangs up in mid-answer, and nothing more can be sent.
    if (!context.res().isCommitted()) {
      context.res().resetBuffer();
      context.res().setContentLengthLong(-1);
      problem(e).send(context);
    }
  }

  private static Problem problem(Exception e) {
    if (e instanceof Problem problem) {
      return problem;
    }
    String message = String.valueOf(e.getMessage());
    if (e instanceof QueryException) {
      return Request.bad(message);
    }
    if (e instanceof HttpResponseException refusal) {
      return new Problem(HttpStatus.forStatus(refusal.getStatus()), message);
    }
    if (e instanceof IOException failure) {
      return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, Causes.withFile(failure));
    }
    System.getLogger(WebServer.class.getName())
        .log(System.Logger.Level.ERROR, "A request failed", e);
    return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, message);
  }
}
