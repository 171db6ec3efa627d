package org.earmark.webapp.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;

/** The body of a request, which may be far too large to hold in memory. */
public record RequestBody(Context context) {
  private static final long MAX_DISCARDED_BYTES = 100_000_000;

  private static final Duration DISCARD_TIMEOUT = Duration.ofSeconds(5);

  /** Copies the body, and stops as soon as it is known to be too large. */
  public void copyTo(OutputStream out, long maxBytes) throws IOException {
    long total = 0;
    boolean fits = context.req().getContentLengthLong() <= maxBytes;
    InputStream in = context.req().getInputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count; fits && (count = in.read(buffer)) >= 0; ) {
      total += count;
      fits = total <= maxBytes;
      out.write(buffer, 0, count);
    }
    if (!fits) {
      throw new HttpProblem(
          HttpStatus.CONTENT_TOO_LARGE,
          "the body is over the limit of " + maxBytes / 1_000_000 + " MB");
    }
    if (total == 0) {
      throw Request.badRequest("the body is empty");
    }
  }

  /**
   * Reads and discards the rest of a rejected request's body. Otherwise the connection would close
   * while the client is still sending, and the client would never see the error. If the body is too
   * large or too slow to read, the connection is closed anyway.
   */
  void discard() {
    // A client that sent "Expect: 100-continue" sends no body unless the server starts to read it.
    boolean expectsContinue = context.header("Expect") != null;
    if (expectsContinue
        || context.req().getContentLengthLong() > MAX_DISCARDED_BYTES
        || !readsToEnd()) {
      context.header("Connection", "close");
    }
  }

  private boolean readsToEnd() {
    Instant deadline = Instant.now().plus(DISCARD_TIMEOUT);
    byte[] buffer = new byte[1 << 16];
    try {
      while (Instant.now().isBefore(deadline)) {
        if (context.req().getInputStream().read(buffer) < 0) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return false;
    }
  }
}
