package org.earmark.webapp.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** An error to report to the client, as RFC 9457 problem details. */
public final class HttpProblem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  /** Further members of the problem, such as what is stored now. */
  private final ObjectNode extensions;

  public HttpProblem(HttpStatus status, String detail) {
    this(status, detail, Request.object());
  }

  public HttpProblem(HttpStatus status, String detail, ObjectNode extensions) {
    super(detail);
    this.status = status;
    this.extensions = extensions;
  }

  public static HttpProblem notFound(String detail) {
    return new HttpProblem(HttpStatus.NOT_FOUND, detail);
  }

  public HttpStatus status() {
    return status;
  }

  public ObjectNode json() {
    return Request.object()
        .put("title", status.getMessage())
        .put("status", status.getCode())
        .put("detail", getMessage())
        .setAll(extensions);
  }

  public void send(Context context) {
    new Request(context.status(status)).send("application/problem+json", json());
  }
}
