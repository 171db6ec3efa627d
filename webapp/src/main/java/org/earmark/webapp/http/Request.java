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

/** Reads one request's parameters, refusing a bad one by name, and answers it. */
public record Request(Context context) {
  private static final long MAX_DISCARDED_BYTES = 100_000_000;
  private static final Duration MAX_DISCARDING = Duration.ofSeconds(5);

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static HttpProblem bad(String detail) {
    return new HttpProblem(HttpStatus.BAD_REQUEST, detail);
  }

  public String text(String name) {
    return parameter(name, Function.identity(), "text").orElseThrow(() -> missing(name));
  }

  public Optional<Integer> whole(String name) {
    return parameter(name, Integer::valueOf, "a whole number");
  }

  public int whole(String name, int otherwise, int least, int most) {
    int value = whole(name).orElse(otherwise);
    if (value < least || value > most) {
      throw bad(name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  public Optional<Double> number(String name) {
    return parameter(name, Double::valueOf, "a number");
  }

  /** Only the index says where audio is. No part of a request is ever used as a path. */
  public Recording recording(Library library) throws IOException {
    return recording(library, context.pathParam("id"));
  }

  public static Recording recording(Library library, String id) throws IOException {
    return library
        .recording(id)
        .orElseThrow(() -> new HttpProblem(HttpStatus.NOT_FOUND, "no recording has this id"));
  }

  public int channel(Recording recording) {
    return whole("channel", 0, 0, recording.channels() - 1);
  }

  /** From the parameters {@code start} and {@code end}. The end may lie past the recording's. */
  public FrameSpan span(Recording recording, int mostSeconds) {
    double start = number("start").orElseThrow(() -> missing("start"));
    return span(recording, start, number("end").orElseThrow(() -> missing("end")), mostSeconds);
  }

  public static FrameSpan span(Recording recording, double start, double end, double mostSeconds) {
    if (!(start >= 0 && start < recording.seconds())) {
      throw bad("start must be from 0 to " + recording.seconds() + " seconds, not " + start);
    }
    if (!(end > start && end - start <= mostSeconds)
        || FrameSpan.ofSeconds(start, end).length() == 0) {
      throw bad(
          "end must be after start, by at least 0.02 and at most "
              + Math.round(mostSeconds)
              + " seconds");
    }
    return FrameSpan.ofSeconds(start, end);
  }

  /** Copies the body, and stops as soon as it is known to be too large. */
  public void copyBody(OutputStream out, long mostBytes) throws IOException {
    long total = 0;
    boolean fits = context.req().getContentLengthLong() <= mostBytes;
    InputStream in = context.req().getInputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count; fits && (count = in.read(buffer)) >= 0; ) {
      total += count;
      fits = total <= mostBytes;
      out.write(buffer, 0, count);
    }
    if (!fits) {
      throw new HttpProblem(
          HttpStatus.CONTENT_TOO_LARGE,
          "the body is over the limit of " + mostBytes / 1_000_000 + " MB");
    }
    if (total == 0) {
      throw bad("the body is empty");
    }
  }

  /**
   * Reads what is left of a refused body. Otherwise the connection closes under a client that is
   * still sending, which then never sees why. Where that would take long, it closes all the same.
   */
  public void discardBody() {
    // A client that asks first sends nothing unless it is read from.
    boolean asks = context.header("Expect") != null;
    if (asks || context.req().getContentLengthLong() > MAX_DISCARDED_BYTES || !readsToEnd()) {
      context.header("Connection", "close");
    }
  }

  private boolean readsToEnd() {
    Instant deadline = Instant.now().plus(MAX_DISCARDING);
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

  /** The start of this server's URLs, as the client wrote it. */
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
      throw bad(name + " must be " + kind + ", not '" + text + "'");
    }
  }

  private static HttpProblem missing(String name) {
    return bad("the parameter " + name + " is missing");
  }
}
