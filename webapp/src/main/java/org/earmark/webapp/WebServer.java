package org.earmark.webapp;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinException;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.search.Library;
import org.earmark.search.Searcher;
import org.earmark.spotter.Internal;
import org.earmark.webapp.http.AccessFilter;
import org.earmark.webapp.http.Failures;
import org.earmark.webapp.http.HttpProblem;
import org.earmark.webapp.http.Request;
import org.earmark.webapp.routes.Permissions;
import org.earmark.webapp.routes.PrometheusMetrics;
import org.earmark.webapp.routes.Routes;
import org.earmark.webapp.routes.SearchRoutes;
import org.earmark.webapp.routes.Uploads;
import org.earmark.webapp.routes.VoiceAnalyser;
import org.eclipse.jetty.server.handler.GracefulHandler;

/** The HTTP server for the search page and the API. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class WebServer implements Closeable {
  /**
   * The limit on concurrent requests. It is well above what the browsers of a few dozen users send
   * at once, and below the size of Jetty's thread pool.
   */
  static final int MAX_REQUESTS = 128;

  private static final String ROUTE = "earmark.route";

  /** How long requests in progress get to finish when the server stops. */
  private static final long STOP_MILLIS = 5000;

  private final Semaphore permits = new Semaphore(MAX_REQUESTS);
  private final ServerOptions options;

  /** The index if the server opened it and so must close it; otherwise a no-op. */
  private final Closeable index;

  private final IndexQueue queue;
  private final IndexAccess access;
  private final Permissions permissions;
  private final Uploads uploads;
  private final VoiceAnalyser voices = new VoiceAnalyser();
  private final List<Routes.Route> routes;
  private final Javalin server;

  private WebServer(
      Library library,
      Closeable index,
      Path uploadFolder,
      Indexer indexer,
      IndexQueue queue,
      ServerOptions options) {
    this.options = options;
    this.index = index;
    this.queue = queue;
    access = indexer.access();
    permissions = new Permissions(options.readOnly, access.writer().annotations().isKept());
    uploads = new Uploads(uploadFolder, indexer, queue);
    var metrics = new PrometheusMetrics(library);
    routes =
        Routes.of(
            new SearchRoutes(library, queue, options.lexicon, options.timeBudget, permissions),
            uploads,
            access,
            voices,
            metrics);
    server = Javalin.create(config -> configure(config, metrics));
  }

  /**
   * Opens the index in a folder and starts listening.
   *
   * @param indexer adds uploaded files to that index
   */
  public static WebServer start(Path folder, Indexer indexer, ServerOptions options)
      throws IOException {
    return start(folder, indexer, IndexQueue.of(indexer), options);
  }

  /**
   * The same with a queue of the caller's, which the server then closes.
   *
   * @hidden
   */
  @Internal
  public static WebServer start(
      Path folder, Indexer indexer, IndexQueue queue, ServerOptions options) throws IOException {
    SpeechIndex index = SpeechIndex.open(folder);
    return listen(
        new WebServer(
            new Searcher(index), index, folder.resolve("uploads"), indexer, queue, options));
  }

  /**
   * Starts listening for any library, such as a Solr collection. Uploaded files are stored in the
   * folder {@code uploads}.
   */
  public static WebServer start(
      Library library, Path uploads, Indexer indexer, ServerOptions options) throws IOException {
    return start(library, uploads, indexer, IndexQueue.of(indexer), options);
  }

  /**
   * The same with a queue of the caller's, which the server then closes.
   *
   * @hidden
   */
  @Internal
  public static WebServer start(
      Library library, Path uploads, Indexer indexer, IndexQueue queue, ServerOptions options)
      throws IOException {
    // A library that cannot be read is reported now, and not at the first search.
    library.spotter();
    return listen(new WebServer(library, () -> {}, uploads, indexer, queue, options));
  }

  private static WebServer listen(WebServer started) throws IOException {
    ServerOptions options = started.options;
    try {
      started.server.start(options.address.getHostAddress(), options.port);
      started.resumeWork();
      return started;
    } catch (JavalinException e) {
      started.close();
      throw new IOException(
          "port "
              + options.port
              + " is in use or not allowed at "
              + options.address.getHostAddress()
              + ". Choose another with --port",
          e);
    }
  }

  /**
   * An earlier server may have been stopped after it stored an upload or a correction, and before
   * it indexed that.
   */
  private void resumeWork() throws IOException {
    if (options.readOnly) {
      return;
    }
    uploads.resume();
    Set<String> corrected = access.writer().annotations().correctedRecordings();
    if (!corrected.isEmpty()) {
      queue
          .firstPasses()
          .submit(
              "Stored corrections", listener -> new TranscriptEditor(access).catchUp(corrected));
    }
  }

  public URI address() {
    String host = options.address.getHostAddress();
    return URI.create(
        "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port() + "/");
  }

  List<Routes.Route> routes() {
    return routes;
  }

  /** Waits briefly for requests in progress to finish, and then stops the server. */
  @Override
  public void close() throws IOException {
    try (index;
        queue;
        voices) {
      server.stop();
    } catch (JavalinException e) {
      throw new IOException("the server stopped before all its answers were sent", e);
    }
  }

  private void configure(JavalinConfig config, PrometheusMetrics metrics) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.modifyHttpConfiguration(http -> http.setRequestHeaderSize(64 << 10));
    config.jetty.modifyServer(
        jetty -> {
          jetty.setStopTimeout(STOP_MILLIS);
          jetty.setHandler(new GracefulHandler());
        });
    config.staticFiles.add("/org/earmark/webapp/page", Location.CLASSPATH);

    config.routes.before(new AccessFilter(options.token, options.publicAddress)::check);
    for (Routes.Route route : routes) {
      config.routes.addHttpHandler(route.method(), route.path(), context -> handle(route, context));
      if (route.method().equals(HandlerType.GET)) {
        config.routes.head(route.path(), context -> handle(route, context));
      }
    }
    config.requestLogger.http(
        (context, millis) ->
            metrics.observe(
                Objects.requireNonNullElse(context.attribute(ROUTE), "other"),
                context,
                millis / 1000.0));
    config.routes.exception(HttpResponseException.class, Failures::respond);
    config.routes.exception(Exception.class, Failures::respond);
  }

  private void handle(Routes.Route route, Context context) throws IOException {
    context.attribute(ROUTE, route.path());
    permissions.require(route.effect());
    if (!permits.tryAcquire()) {
      context.header("Retry-After", "1");
      throw new HttpProblem(
          HttpStatus.TOO_MANY_REQUESTS,
          "the limit of " + MAX_REQUESTS + " requests at once is reached");
    }
    try {
      route.responder().respond(new Request(context));
    } catch (Error e) {
      // Such as a native library that cannot be loaded, or a full heap. Javalin would send an empty
      // answer, and log it only to a logger that is off.
      throw new IOException(Causes.ofRoot(e), e);
    } finally {
      permits.release();
    }
  }
}
