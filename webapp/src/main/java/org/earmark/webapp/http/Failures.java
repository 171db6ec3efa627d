package org.earmark.webapp.http;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.apache.lucene.store.LockObtainFailedException;
import org.earmark.indexer.Causes;
import org.earmark.search.QueryException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EofException;

/**
 * Turns the exceptions of routes into problem details, and logs those that are the server's fault.
 */
public final class Failures {
  private static final System.Logger LOG = System.getLogger("org.earmark.webapp.WebServer");

  private Failures() {}

  public static void respond(Exception e, Context context) {
    HttpProblem problem = problem(e);
    // A player hangs up whenever it seeks, or stops reading while it is paused.
    boolean clientLeft = e instanceof EofException || e.getCause() instanceof TimeoutException;
    if (problem.status() == HttpStatus.INTERNAL_SERVER_ERROR && !clientLeft) {
      LOG.log(
          System.Logger.Level.ERROR,
          context.method() + " " + context.path() + " failed: " + problem.getMessage(),
          e);
    }
    if (!context.res().isCommitted()) {
      context.res().resetBuffer();
      context.res().setContentLengthLong(-1);
      context.removeHeader("Content-Disposition");
      new RequestBody(context).discard();
      problem.send(context);
    } else {
      // No error can be sent any more. A broken connection keeps a cut download from looking whole.
      ServletContextRequest.getServletContextRequest(context.req()).getServletChannel().abort(e);
    }
  }

  private static HttpProblem problem(Exception e) {
    if (e instanceof HttpProblem problem) {
      return problem;
    }
    String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
    if (e instanceof QueryException) {
      return Request.badRequest(message);
    }
    if (e instanceof HttpResponseException refusal) {
      // Javalin names the method, which would give HEAD another Content-Length than GET.
      return new HttpProblem(
          HttpStatus.forStatus(refusal.getStatus()), message.replace(" HEAD ", " GET "));
    }
    if (e.getCause() instanceof LockObtainFailedException) {
      return new HttpProblem(
          HttpStatus.SERVICE_UNAVAILABLE,
          "another Earmark is writing to the index, so nothing was changed. Try again when it has ended");
    }
    return new HttpProblem(
        HttpStatus.INTERNAL_SERVER_ERROR,
        e instanceof IOException failure ? Causes.withFile(failure) : message);
  }
}
