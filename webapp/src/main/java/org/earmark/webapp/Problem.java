package org.earmark.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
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
        JsonNodeFactory.instance
            .objectNode()
            .put("title", status.getMessage())
            .put("status", status.getCode())
            .put("detail", getMessage());
    context
        .status(status)
        .contentType("application/problem+json")
        .result(json.toString().getBytes(UTF_8));
  }
}
