package org.earmark.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.earmark.indexer.Recording;
import org.earmark.search.Library;
import org.earmark.spotter.FrameSpan;

/**
 * Wraps one HTTP request: parses its parameters, reads its body and sends the response. An invalid
 * parameter causes a 400 error that names it.
 */
public record Request(Context context) {
  private static final long MAX_DISCARDED_BYTES = 100_000_000;
  private static final Duration DISCARD_TIMEOUT = Duration.ofSeconds(5);

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static HttpProblem badRequest(String detail) {
    return new HttpProblem(HttpStatus.BAD_REQUEST, detail);
  }

  public String text(String name) {
    return parameter(name, Function.identity(), "text").orElseThrow(() -> missing(name));
  }

  public Optional<Integer> integer(String name) {
    return parameter(name, Integer::valueOf, "a whole number");
  }

  public int integer(String name, int defaultValue, int min, int max) {
    int value = integer(name).orElse(defaultValue);
    if (value < min || value > max) {
      throw badRequest(name + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }

  public Optional<Double> number(String name) {
    return parameter(name, Double::valueOf, "a number");
  }

  /**
   * Looks up the recording whose id is in the URL. File paths come only from the index, and never
   * from the request, which prevents path traversal.
   */
  public Recording recording(Library library) throws IOException {
    return recording(library, context.pathParam("id"));
  }

  public static Recording recording(Library library, String id) throws IOException {
    return library
        .recording(id)
        .orElseThrow(() -> new HttpProblem(HttpStatus.NOT_FOUND, "no recording has this id"));
  }

  public int channel(Recording recording) {
    return integer("channel", 0, 0, recording.channels() - 1);
  }

  /**
   * Reads a span from the parameters {@code start} and {@code end}, in seconds. It may extend past
   * the end of the recording.
   */
  public FrameSpan span(Recording recording, int maxSeconds) {
    double start = number("start").orElseThrow(() -> missing("start"));
    return span(recording, start, number("end").orElseThrow(() -> missing("end")), maxSeconds);
  }

  public static FrameSpan span(Recording recording, double start, double end, double maxSeconds) {
    if (!(start >= 0 && start < recording.seconds())) {
      throw badRequest("start must be from 0 to " + recording.seconds() + " seconds, not " + start);
    }
    if (!(end > start && end - start <= maxSeconds)
        || FrameSpan.ofSeconds(start, end).length() == 0) {
      throw badRequest(
          "end must be after start, by at least 0.02 and at most "
              + Math.round(maxSeconds)
              + " seconds");
    }
    return FrameSpan.ofSeconds(start, end);
  }

  /** Copies the body, and stops as soon as it is known to be too large. */
  public void copyBody(OutputStream out, long maxBytes) throws IOException {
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
      throw badRequest("the body is empty");
    }
  }

  /**
   * Reads and discards the rest of a rejected request's body. Otherwise the connection would close
   * while the client is still sending, and the client would never see the error. If the body is too
   * large or too slow to read, the connection is closed anyway.
   */
  public void discardBody() {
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

  /** Returns the scheme and host for links to this server, using the client's Host header. */
  public String origin() {
    return "http://" + context.host();
  }

  public void send(JsonNode json) {
    send("application/json", json);
  }

  public void send(String type, JsonNode json) {
    context.contentType(type).result(json.toString().getBytes(UTF_8));
  }

  private <T> Optional<T> parameter(String name, Function<String, T> parser, String kind) {
    String text = context.queryParam(name);
    try {
      return Optional.ofNullable(text).map(parser);
    } catch (NumberFormatException e) {
      throw badRequest(name + " must be " + kind + ", not '" + text + "'");
    }
  }

  private static HttpProblem missing(String name) {
    return badRequest("the parameter " + name + " is missing");
  }
}
