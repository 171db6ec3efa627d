package org.earmark.webapp.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** An error to report to the client, as RFC 9457 problem details. */
public final class HttpProblem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  public HttpProblem(HttpStatus status, String detail) {
    super(detail);
    this.status = status;
  }

  public void send(Context context) {
    var json =
        Request.object()
            .put("title", status.getMessage())
            .put("status", status.getCode())
            .put("detail", getMessage());
    new Request(context.status(status)).send("application/problem+json", json);
  }
}
