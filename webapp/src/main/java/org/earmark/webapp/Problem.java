package org.earmark.webapp;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** A request that cannot be met. It is answered as RFC 9457 problem details. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  Problem(HttpStatus status, String detail) {
    super(detail);
    this.status = status;
  }

  void send(Context context) {
    var json =
        Request.object()
            .put("title", status.getMessage())
            .put("status", status.getCode())
            .put("detail", getMessage());
    new Request(context.status(status)).send("application/problem+json", json);
  }
}
